/** The model of a walk: what the person has typed and asked for, with nothing of how the page keeps it. */
export class Ledger {
  /** Words that were typed, and not taken back with Ctrl+Z. */
  readonly owed = new Set<string>();
  /** Every text that a file has had. Undo may lead to no other. */
  readonly versions = new Set(['']);
  /** For each press that may send a request, the prompts that it may send. */
  readonly presses: string[][] = [];
  #names = 0;

  fresh(prefix: string) {
    return `${prefix}${++this.#names}x`;
  }

  /** The first of these prompts that no press of its own accounts for. */
  unasked(sent: string[]) {
    let next = 0;
    return sent.find((prompt) => {
      next = this.presses.findIndex((allowed, at) => at >= next && allowed.includes(prompt)) + 1;
      return next === 0;
    });
  }
}

export const wordsIn = (text: string) => text.match(/\S+/g) ?? [];
