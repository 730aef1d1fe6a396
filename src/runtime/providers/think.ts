import { modelMarks } from '../../core/contract/read/text/reasoning-marks.ts';
import type { Sink } from './exchange.ts';

/**
 * Parts a block of reasoning from the reply that it opens, for showing both as they arrive. The SDK's middleware would
 * also take one out of the middle of a reply, where it is the model's text, and loses a last `<`.
 */
export class ThinkSplitter {
  #state: 'start' | 'thinking' | 'gap' | 'text' = 'start';
  /** Text that cannot be placed until more has come. */
  #held = '';
  #closing = '';

  constructor(private readonly write: Sink['write']) {}

  push(piece: string): void {
    let rest = this.#held + piece;
    this.#held = '';
    if (this.#state === 'start') {
      const trimmed = rest.trimStart();
      const start = lowerAscii(trimmed);
      const marks = modelMarks.find(([opening]) => start.startsWith(opening));
      if (marks) [this.#state, this.#closing, rest] = ['thinking', marks[1], trimmed.slice(marks[0].length)];
      else if (modelMarks.some(([opening]) => opening.startsWith(start))) this.#held = rest;
      else this.#state = 'text';
    }
    if (this.#state === 'thinking') rest = this.#think(rest);
    if (this.#state === 'gap') {
      rest = rest.replace(/^[\r\n]+/, '');
      if (rest) this.#state = 'text';
    }
    if (this.#state === 'text') this.write('text', rest);
  }

  flush(): void {
    this.write(this.#state === 'thinking' ? 'reasoning' : 'text', this.#held);
    this.#held = '';
  }

  /** Writes what is reasoning, and returns what follows the block's end. */
  #think(text: string): string {
    const closing = this.#closing;
    const lower = lowerAscii(text);
    const end = lower.indexOf(closing);
    if (end >= 0) {
      this.write('reasoning', text.slice(0, end));
      this.#state = 'gap';
      return text.slice(end + closing.length);
    }
    let cut = Math.max(0, text.length - closing.length);
    while (!closing.startsWith(lower.slice(cut))) cut++;
    this.write('reasoning', text.slice(0, cut));
    this.#held = text.slice(cut);
    return '';
  }
}

/** Unlike `toLowerCase`, this keeps every offset. */
function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
