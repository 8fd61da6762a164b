/** Undefined where `work` fails. It is for a fault that shows elsewhere, or that has no remedy. */
export function tried<Answer>(work: () => Answer): Answer | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
