import type { Sink } from './exchange.ts';

const opening = '<think>';
const closing = '</think>';

/**
 * Parts a `<think>` block from the reply that it opens. The SDK's middleware would also take one out of the middle of
 * a reply, where it is the model's text, and loses a last `<`.
 */
export class ThinkSplitter {
  readonly #write: Sink['write'];
  #state: 'start' | 'thinking' | 'gap' | 'text' = 'start';
  /** Text that cannot be placed until more has come. */
  #held = '';

  constructor(write: Sink['write']) {
    this.#write = write;
  }

  push(piece: string): void {
    let rest = this.#held + piece;
    this.#held = '';
    if (this.#state === 'start') {
      const trimmed = rest.trimStart();
      if (trimmed.startsWith(opening)) [this.#state, rest] = ['thinking', trimmed.slice(opening.length)];
      else if (opening.startsWith(trimmed)) this.#held = rest;
      else this.#state = 'text';
    }
    if (this.#state === 'thinking') rest = this.#think(rest);
    if (this.#state === 'gap') {
      rest = rest.replace(/^[\r\n]+/, '');
      if (rest) this.#state = 'text';
    }
    if (this.#state === 'text') this.#write('text', rest);
  }

  flush(): void {
    this.#write(this.#state === 'thinking' ? 'reasoning' : 'text', this.#held);
    this.#held = '';
  }

  /** Writes what is reasoning, and returns what follows the block's end. */
  #think(text: string): string {
    const end = text.indexOf(closing);
    if (end >= 0) {
      this.#write('reasoning', text.slice(0, end));
      this.#state = 'gap';
      return text.slice(end + closing.length);
    }
    const last = text.lastIndexOf('<');
    const cut = last >= 0 && closing.startsWith(text.slice(last)) ? last : text.length;
    this.#write('reasoning', text.slice(0, cut));
    this.#held = text.slice(cut);
    return '';
  }
}
