import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { normalizeSource, type Edit } from '../../api/internal/base.ts';

/** Between the compiler's offsets, which know no byte order mark and only LF, and an editor's lines and columns. */
export class Lines {
  readonly source: string;
  readonly #document: TextDocument;
  /** Most editors keep the mark out of the text. */
  readonly #markLength: number;
  readonly #lineEnd: string;

  constructor(text: string) {
    this.source = normalizeSource(text);
    this.#document = TextDocument.create('', '', 0, this.source);
    this.#markLength = text.startsWith('\ufeff') ? 1 : 0;
    this.#lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  }

  offsetAt({ line, character }: Position): number {
    return this.#document.offsetAt({ line, character: character - (line ? 0 : this.#markLength) });
  }

  positionAt(offset: number): Position {
    const { line, character } = this.#document.positionAt(offset);
    return { line, character: character + (line ? 0 : this.#markLength) };
  }

  range({ from, to }: { from: number; to: number }): Range {
    return { start: this.positionAt(from), end: this.positionAt(to) };
  }

  edit(edit: Edit): TextEdit {
    return { range: this.range(edit), newText: edit.insert.replaceAll('\n', this.#lineEnd) };
  }
}
