// The class as rows and columns.

import type { Arrival } from '../../../bundle/hand-ins.ts';
import type { HandIn, Work } from '../../../core/records/hand-in.ts';
import { keyOfWork, type AnswerKey } from './answer-keys.ts';

export interface Column {
  id: string;
  title: string;
  /** Without one, the teacher does not have the lesson. */
  key?: AnswerKey;
}

export interface Entry {
  column: Column;
  work: Work;
  at: number;
}

export interface Learner {
  id: string;
  /** With a number, if another has the same. */
  name: string;
  isNamesake: boolean;
  at: number;
  arrivals: Arrival[];
  /** All their work on each lesson, in any version of it. The latest is first. */
  entries: Map<Column, Entry[]>;
}

export interface Table {
  columns: Column[];
  learners: Learner[];
  unread: Extract<Arrival, { problem: string }>[];
}

const byName = new Intl.Collator('en', { numeric: true });
const longestTitle = 120;

/** Tells apart those that would be called the same. */
function numberer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name} (${number})`;
    taken.add(free.toLowerCase());
    return free;
  };
}

/** A name cannot hide, or turn the text beside it round. */
function visible(text: string): string {
  const plain = text.slice(0, longestTitle).replace(/[\s\p{Cc}\u200B\u202A-\u202E\u2066-\u2069]+/gu, ' ');
  return plain.trim() || 'No name';
}

export function tableOf(arrivals: readonly Arrival[], keys: readonly AnswerKey[]): Table {
  const columns = new Map<string, Column>();
  const learners = new Map<string, Learner>();
  const freeTitle = numberer();

  function columnOf(work: Work): Column {
    const key = keyOfWork(work, keys);
    const id = key ? key.lesson.id : `missing ${work.title}`;
    if (!columns.has(id)) columns.set(id, { id, key, title: freeTitle(visible(key?.title ?? work.title)) });
    return columns.get(id)!;
  }

  function admit(arrival: Arrival, { learner: name, sender, at, works }: HandIn): void {
    const id = JSON.stringify([sender, name]);
    if (!learners.has(id))
      learners.set(id, { id, name: visible(name), isNamesake: false, at, arrivals: [], entries: new Map() });
    const learner = learners.get(id)!;
    learner.arrivals.push(arrival);
    learner.at = at;
    for (const work of works) {
      const column = columnOf(work);
      const entries = [{ column, work, at }, ...(learner.entries.get(column) ?? [])];
      // Of two versions of a lesson in one hand-in, the teacher's own is taken for the later.
      const isCurrent = (entry: Entry): number => Number(entry.work.id === column.id);
      entries.sort((a, b) => b.at - a.at || isCurrent(b) - isCurrent(a));
      learner.entries.set(column, entries);
    }
  }

  const handedIn = arrivals.filter((arrival) => 'handIn' in arrival);
  for (const arrival of handedIn.sort((a, b) => a.handIn.at - b.handIn.at)) admit(arrival, arrival.handIn);

  const rows = [...learners.values()];
  const names = rows.map(({ name }) => name.toLowerCase());
  const freeName = numberer();
  rows.forEach((row, index) => {
    row.isNamesake = names.indexOf(names[index]!) !== names.lastIndexOf(names[index]!);
    row.name = freeName(row.name);
  });
  const rankOf = (column: Column): string =>
    column.key?.origin === 'builtin' ? `0 ${column.id}` : `${column.key ? 1 : 2} ${column.title}`;
  return {
    columns: [...columns.values()].sort((a, b) => byName.compare(rankOf(a), rankOf(b))),
    learners: rows.sort((a, b) => byName.compare(a.name, b.name)),
    unread: arrivals.filter((arrival) => 'problem' in arrival),
  };
}
