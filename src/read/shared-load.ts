/**
 * What all sheets need, such as the shared strings, loaded once even when many sheets are read at the same time.
 * The first reader does the work, under its own signal. If it fails or stops, the next one starts over.
 */
export class SharedLoad<T> {
  private loaded: { value: T } | undefined;
  private turn: Promise<void> | undefined;

  /** @param load Yields as `WorkbookReader.readSheet` does. */
  constructor(private readonly load: () => AsyncGenerator<number, T>) {}

  async *get(): AsyncGenerator<number, T> {
    while (this.turn) await this.turn;
    if (this.loaded) return this.loaded.value;
    let endTurn = (): void => {};
    this.turn = new Promise((resolve) => {
      endTurn = resolve;
    });
    try {
      this.loaded = { value: yield* this.load() };
      return this.loaded.value;
    } finally {
      this.turn = undefined;
      endTurn();
    }
  }
}
