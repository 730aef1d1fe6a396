import type { Role } from '../../../core/base/message.ts';
import type { Sent, Span } from '../../../core/compiler/compiled.ts';

export interface Piece {
  /** A row's last piece ends with the line break, so that the rows together are exactly the message. */
  text: string;
  kind: Span['kind'];
  file: string;
  line: number;
}

/** One line of a message. */
export type Row = Piece[];

export interface Card {
  index: number;
  role: Role;
  rows: Row[];
}

/** A place in the messages. */
export interface Place {
  message: number;
  offset: number;
}

/** As much as a browser lays out without a pause that can be felt. */
const pageSize = { characters: 200_000, pieces: 4000, cards: 200 };

export const beginning: Place = { message: 0, offset: 0 };

/** The cards of one page, and the place where the next page starts, if there is one. */
export function layOut({ messages, sourceMap }: Sent, start: Place): { cards: Card[]; next?: Place } {
  const cards: Card[] = [];
  const room = { ...pageSize };
  for (let index = start.message; index < messages.length; index++) {
    const { role, text } = messages[index]!;
    const from = index === start.message ? start.offset : 0;
    if (room.cards-- === 0 || room.pieces <= 0 || room.characters <= 0)
      return { cards, next: { message: index, offset: 0 } };
    const { rows, end } = rowsOf(text, sourceMap[index] ?? [], from, room);
    cards.push({ index, role, rows });
    if (end < text.length) return { cards, next: { message: index, offset: end } };
  }
  return { cards };
}

function rowsOf(text: string, spans: Span[], from: number, room: typeof pageSize): { rows: Row[]; end: number } {
  const visible = text.slice(from, betweenCharacters(text, from + room.characters));
  const rows: Row[] = [];
  let row: Row | undefined;
  let at = 0;
  let lineEnd = 0;
  let spanIndex = spans.findIndex(({ to }) => to > from);
  while (at < visible.length && room.pieces-- > 0) {
    if (!row || at === lineEnd) {
      rows.push((row = []));
      lineEnd = visible.indexOf('\n', at) + 1 || visible.length;
    }
    while (spans[spanIndex] && spans[spanIndex]!.to <= from + at) spanIndex++;
    const { kind = 'added', file = '', line = 0, to = Infinity } = spans[spanIndex] ?? {};
    const end = Math.min(to - from, lineEnd);
    row.push({ text: visible.slice(at, end), kind, file, line });
    at = end;
  }
  room.characters -= at;
  return { rows, end: from + at };
}

/** Moves an offset out of the middle of a surrogate pair. */
function betweenCharacters(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
}

/** Whether something to be seen in this row came from that line. */
export function comesFrom(row: Row, file: string | undefined, line: number | undefined): boolean {
  return row.some((piece) => piece.line === line && piece.file === file && piece.text !== '\n');
}
