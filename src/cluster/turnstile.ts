/** Lets work run side by side, but for some that must run alone. All start in the order in which they come. */
export class Turnstile {
  private readonly running = new Set<Promise<unknown>>();
  private lastAlone: Promise<unknown> | undefined;

  pass<R>(isAlone: boolean, work: () => Promise<R>): Promise<R> {
    const result = Promise.all(isAlone ? [...this.running] : [this.lastAlone]).then(work);
    const ended: Promise<unknown> = result.catch(() => {}).then(() => this.running.delete(ended));
    this.running.add(ended);
    if (isAlone) this.lastAlone = ended;
    return result;
  }
}
