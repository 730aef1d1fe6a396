import type { TaskOutline } from '../../../core/compiler/compiled.ts';
import type { EndEvent, StoredEvent } from '../../../core/records/run.ts';
import { passesOf, type Pass } from '../../../core/records/tasks.ts';

export type State = 'waiting' | 'running' | 'done' | 'kept' | 'edited' | 'skipped' | 'failed' | 'stopped' | 'unreached';

export interface NumberedPass extends Pass {
  /** From 1. A loop begins a new round, and a retry another try within one. */
  round: number;
  try: number;
}

/** How far a run has come. */
export interface Progress {
  isGoing: boolean;
  passes: NumberedPass[];
  byTask: Map<string, NumberedPass[]>;
}

export interface Status {
  state: State;
  /** "Running, 3 of 12, round 2". */
  text: string;
}

const words: Record<State, string> = {
  waiting: 'Waiting',
  running: 'Running',
  done: 'Done',
  kept: 'Kept from earlier',
  edited: 'Edited by you',
  skipped: 'Skipped',
  failed: 'Failed',
  stopped: 'Stopped',
  unreached: 'Not reached',
};

export function progressOf(events: readonly StoredEvent[], tasks: readonly TaskOutline[], isGoing: boolean): Progress {
  const loops = new Map(tasks.map(({ id, loops }) => [id, loops]));
  const plain = passesOf(events);
  const turns = plain.flatMap(({ id, end }) => (end?.next && loops.get(id)?.includes(end.next) ? end.seq : []));
  const byTask = new Map<string, NumberedPass[]>();
  const passes = plain.map((pass) => {
    const earlier = byTask.get(pass.id) ?? [];
    const last = earlier.at(-1);
    const isRetry = last && !turns.some((seq) => seq >= last.events[0]!.seq && seq < pass.events[0]!.seq);
    const round = (last?.round ?? 0) + (isRetry ? 0 : 1);
    const numbered = { ...pass, round, try: isRetry ? last.try + 1 : 1 };
    byTask.set(pass.id, [...earlier, numbered]);
    return numbered;
  });
  return { isGoing, passes, byTask };
}

function stateOf(end: EndEvent | undefined, isGoing: boolean): State {
  if (!end) return isGoing ? 'running' : 'stopped';
  if (end.status !== 'ok') return end.status;
  return end.from === 'earlier' ? 'kept' : end.from === 'person' ? 'edited' : 'done';
}

/** "round 2", "try 2", or nothing for the first pass. */
export function ordinalsOf(pass: NumberedPass): string[] {
  return [...(pass.round > 1 ? [`round ${pass.round}`] : []), ...(pass.try > 1 ? [`try ${pass.try}`] : [])];
}

export function statusOfPass(pass: NumberedPass, isGoing: boolean): Status {
  const state = stateOf(pass.end, isGoing);
  const parts = [words[state]];
  if (pass.items && (state === 'running' || state === 'done' || state === 'failed' || state === 'stopped')) {
    const done = [...pass.items.ends.values()].filter(({ status }) => status === 'ok').length;
    const share = `${done.toLocaleString('en')} of ${pass.items.total.toLocaleString('en')}`;
    parts.push(state === 'failed' || state === 'stopped' ? `${share} done` : share);
  }
  return { state, text: [...parts, ...ordinalsOf(pass)].join(', ') };
}

export function statusOfTask(id: string, { byTask, isGoing }: Progress): Status {
  const pass = byTask.get(id)?.at(-1);
  const state = isGoing ? 'waiting' : 'unreached';
  return pass ? statusOfPass(pass, isGoing) : { state, text: words[state] };
}

/** Of an item that has begun. */
export function statusOfItem(pass: Pass, item: number, isGoing: boolean): Status {
  const state = stateOf(pass.items?.ends.get(item), isGoing && !pass.end);
  return { state, text: words[state] };
}

/** The tasks that this one chose, in any round. */
export function choicesOf(id: string, progress: Progress | undefined): string[] {
  return [...new Set(progress?.byTask.get(id)?.flatMap(({ end }) => end?.next ?? []))];
}
