/** Runs pieces of work one at a time, in the order given. One that fails does not stop the next. */
export class SerialQueue {
  private last: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.last.then(work);
    this.last = turn.catch(() => undefined);
    return turn;
  }

  /** Waits for all the work that has been given so far. */
  async finished(): Promise<void> {
    await this.last;
  }
}
