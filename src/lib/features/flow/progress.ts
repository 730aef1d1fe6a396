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
  edited: 'Edited by hand',
  skipped: 'Skipped',
  failed: 'Failed',
  stopped: 'Stopped',
  unreached: 'Not reached',
};

export function progressOf(events: readonly StoredEvent[], tasks: readonly TaskOutline[], isGoing: boolean): Progress {
  const loops = new Map(tasks.map(({ id, loops }) => [id, loops]));
  const byTask = new Map<string, NumberedPass[]>();
  /** The target of the loop that each task chose. While stepping through, another try may take that back. */
  const chosenLoops = new Map<string, string>();
  const inThisRound = new Set<string>();
  const passes = passesOf(events).map((pass) => {
    const { id, end } = pass;
    for (const [chooser, target] of chosenLoops) {
      if (target === id) inThisRound.clear();
      if (target === id || chooser === id) chosenLoops.delete(chooser);
    }
    if (end?.next && loops.get(id)?.includes(end.next)) chosenLoops.set(id, end.next);

    const earlier = byTask.get(id) ?? byTask.set(id, []).get(id)!;
    const { round = 0, try: tries = 0 } = earlier.at(-1) ?? {};
    const numbered = inThisRound.has(id) ? { ...pass, round, try: tries + 1 } : { ...pass, round: round + 1, try: 1 };
    inThisRound.add(id);
    earlier.push(numbered);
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
function ordinalsOf(pass: NumberedPass): string[] {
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

/** The tasks that this one chose, by its last try in each round. */
export function choicesOf(id: string, progress: Progress | undefined): string[] {
  const byRound = new Map(progress?.byTask.get(id)?.map(({ round, end }) => [round, end?.next]));
  return [...new Set(byRound.values())].filter((next) => next !== undefined);
}
