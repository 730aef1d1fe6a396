import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { excerpt } from '../../../core/base/source.ts';
import { isDiff, isSuspect, markOf } from '../../../core/claims/marks.ts';
import type { Claim, ClaimsReport, Diff } from '../../../core/claims/report.ts';

/** Gravest first. */
const tones = ['bad', 'warn', 'ok'];
const longestValue = 40;
/** Of several claims that begin on one line. */
const mostOnALine = 4;

function valueOf(item: Claim | Diff): string {
  if (isDiff(item))
    return item.sides.map(({ value }) => excerpt(value, longestValue)).join(item.diverges ? ' ≠ ' : ' = ');
  const { kind, body, value } = item;
  // A fact's value stands on its line already, so its mark takes that place.
  if (kind === 'fact' && item.standing !== 'unsupported') return '';
  if (value === undefined) return kind === 'axiom' ? '' : 'no value';
  return body && !(kind === 'theorem' && value === String(item.standing !== 'fails'))
    ? `= ${excerpt(value, longestValue)}`
    : '';
}

/** Its value, and its mark unless that goes without saying. */
function noteOn(item: Claim | Diff): { text: string; tone: string } {
  const { tone, label } = markOf(item);
  const isPlain = !isDiff(item) && item.standing === 'unsupported' && tone !== 'bad' && !item.doubtedBy;
  const saysMark = isDiff(item) ? isSuspect(item) : !isPlain;
  return { text: [valueOf(item), saysMark && label].filter(Boolean).join(' · '), tone: isPlain ? 'plain' : tone };
}

const setNotes = StateEffect.define<DecorationSet>();

const notes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(setNotes))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Puts each claim's value at the end of the line that it begins on. */
export function showValues(editor: EditorView, { claims, diffs }: ClaimsReport, path: string): void {
  const { doc } = editor.state;
  const byLine = new Map<number, (Claim | Diff)[]>();
  for (const item of [...claims, ...diffs]) {
    const before = byLine.get(item.line) ?? [];
    if (item.file === path && item.line <= doc.lines && before.length < mostOnALine)
      byLine.set(item.line, [...before, item]);
  }
  const marks = [...byLine].flatMap(([line, items]) => {
    const all = items.map(noteOn).filter(({ text }) => text);
    const tone = tones.find((tone) => all.some((note) => note.tone === tone)) ?? 'plain';
    const attributes = { 'data-value': all.map(({ text }) => text).join(', '), 'data-tone': tone };
    return all.length ? Decoration.line({ attributes }).range(doc.line(line).from) : [];
  });
  editor.dispatch({ effects: setNotes.of(Decoration.set(marks, true)) });
}

const colours = tones.map((tone) => [
  `[data-tone=${tone}]::after`,
  { background: `var(--${tone}-soft)`, color: `var(--${tone})` },
]);

/** As generated content, a value is never selected, copied or in the caret's way. */
export const claimValues: Extension = [
  notes,
  EditorView.theme({
    '[data-value]::after': {
      content: 'attr(data-value)',
      display: 'inline-block',
      marginLeft: '12px',
      padding: '0 6px',
      borderRadius: '4px',
      background: 'var(--panel)',
      color: 'var(--muted)',
      font: '12px/18px var(--font)',
    },
    ...Object.fromEntries(colours),
  }),
];
