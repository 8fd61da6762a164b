const PAGE_BYTES = 65_536;

const modules = /* @__PURE__ */ new WeakMap<readonly number[], WebAssembly.Module>();

/**
 * The exports of some code, with a new memory of `bytes`. Undefined where WebAssembly or its SIMD is missing, a
 * Content-Security-Policy forbids it, or no address space is left.
 */
export function instanceOf<E extends { memory: Uint8Array }>(
  code: readonly number[],
  bytes: number,
): E | undefined {
  try {
    const module = modules.get(code) ?? new WebAssembly.Module(Uint8Array.from(code));
    modules.set(code, module);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    return {
      ...new WebAssembly.Instance(module, { host: { memory } }).exports,
      memory: new Uint8Array(memory.buffer),
    } as unknown as E;
  } catch {
    return undefined;
  }
}
