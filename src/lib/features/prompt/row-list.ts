import { comesFrom, type Piece, type Row } from './rows.ts';

/**
 * Draws a message's rows. A keystroke changes one of perhaps thousands, and a new line renumbers all that follow, so
 * this replaces only those that look different, and keeps their line numbers out of the page.
 */
export class RowList {
  #rows: Row[] = [];
  readonly #elements: Element[] = [];
  #lit: Element[] = [];

  constructor(private readonly parent: HTMLElement) {}

  draw(rows: Row[]): void {
    const before = this.#rows;
    const shorter = Math.min(before.length, rows.length);
    let start = 0;
    let end = 0;
    while (start < shorter && looksSame(before[start]!, rows[start]!)) start++;
    while (end < shorter - start && looksSame(before.at(-1 - end)!, rows.at(-1 - end)!)) end++;

    const drawn = rows.slice(start, rows.length - end).map(rowElement);
    for (const old of this.#elements.splice(start, before.length - end - start, ...drawn)) old.remove();
    const next = this.#elements[start + drawn.length];
    if (next) next.before(...drawn);
    else this.parent.append(...drawn);
    this.#rows = rows;
  }

  /** Lights the rows that came from this source line. */
  light(file: string | undefined, line: number | undefined): void {
    const lit = this.#elements.filter((_, index) => comesFrom(this.#rows[index]!, file, line));
    for (const element of this.#lit) if (!lit.includes(element)) element.classList.remove('lit');
    for (const element of lit) element.classList.toggle('lit', true);
    this.#lit = lit;
  }

  /** The piece that an element shows, or the first of a row. */
  pieceAt(target: Element): Piece | undefined {
    const placeOf = (element: Element): number => Array.prototype.indexOf.call(element.parentNode!.children, element);
    if (target.parentNode === this.parent) return this.#rows[placeOf(target)]?.[0];
    const row = target.parentElement;
    return row?.parentNode === this.parent ? this.#rows[placeOf(row)]?.[placeOf(target)] : undefined;
  }
}

function looksSame(a: Row, b: Row): boolean {
  return (
    a.length === b.length && a.every(({ text, kind }, index) => text === b[index]!.text && kind === b[index]!.kind)
  );
}

function rowElement(row: Row): HTMLElement {
  const element = document.createElement('div');
  if (row[0]?.text === '\n') element.className = 'blank';
  for (const { text, kind } of row) {
    element.append(Object.assign(document.createElement('span'), { className: kind, textContent: text }));
  }
  return element;
}
