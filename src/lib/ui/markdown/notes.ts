// An answer's references cross the Markdown renderer as numbers in brackets, which it leaves alone wherever they stand.

import type { ClaimIndex } from '../../../core/claims/marks.ts';
import { annotate, type Note } from '../../../core/claims/references.ts';

export interface Annotated {
  text: string;
  /** Puts an element in the place of each number. */
  decorate(block: DocumentFragment): DocumentFragment;
}

const signs = { ok: '', warn: '⚠\uFE0E ', bad: '✕ ' };

/** What a note shows, with a sign so that colour is not the only signal. */
export function noteText({ name, target, mark, remark }: Note): string {
  return signs[mark.tone] + (remark ?? `${target ? '' : 'no such claim: '}${name}`);
}

export function annotated(answer: string, index: ClaimIndex, elementOf: (note: Note) => Element): Annotated {
  const notes: Note[] = [];
  const text = annotate(answer.replace(/⟦(\d+)⟧/g, '[$1]'), index, (note) => `⟦${notes.push(note) - 1}⟧`);
  function decorate(block: DocumentFragment): DocumentFragment {
    const walker = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
    const nodes: Text[] = [];
    while (walker.nextNode()) nodes.push(walker.currentNode as Text);
    for (const node of nodes) {
      const parts = node.data.split(/⟦(\d+)⟧/);
      const noteAt = (part: string): Element | string => (notes[+part] ? elementOf(notes[+part]!) : part);
      if (parts.length > 1) node.replaceWith(...parts.map((part, at) => (at % 2 ? noteAt(part) : part)));
    }
    return block;
  }
  return { text, decorate };
}
