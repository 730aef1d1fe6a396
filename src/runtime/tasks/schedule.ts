// Decides which tasks run, and when. What comes of it depends on their outputs alone, and never on how long each takes.

import type { Json } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Flow, FlowTask, Loop, Stage } from '../../core/compiler/program.ts';
import type { Note, Route } from '../../core/compiler/rendering/route.ts';
import { flatten } from '../../core/compiler/tasks/order.ts';
import { defaultRounds } from '../../core/directives/tasks.ts';
import { loopLimit } from '../problems.ts';

/** A task is `held` if the run was stopped, or something that it waits for did not come about. */
export type Settled =
  ({ status: 'ok'; value: Json } & Route) | { status: 'skipped' | 'held' } | { status: 'failed'; error: Problem };

export interface Start {
  task: FlowTask;
  /** Of the tasks that it needs or looks back at. That of a skipped one is `null`. */
  outputs: Map<string, Json>;
  note?: Note;
  /** The round of each loop around it, from 1. */
  rounds: number[];
}

export interface TaskRunner {
  perform(start: Start): Promise<Settled>;
  skip(task: FlowTask): void;
}

/** The whole run, or one round of a loop. */
interface Round {
  outer?: Round;
  rounds: number[];
  /** The choice that began it, unless it is the first. */
  again?: Route;
  /** The latest output of each task of the loop, from the rounds before. */
  before?: ReadonlyMap<string, Json>;
  /** That of a task in an inner loop settles when that loop has ended. */
  results: Map<string, Promise<Settled>>;
}

const isThrough = ({ status }: Settled): boolean => status === 'ok' || status === 'skipped';

/** Gives how each task settled in the end. */
export async function schedule({ tasks, order }: Flow, runner: TaskRunner): Promise<Map<string, Settled>> {
  async function runStages(stages: readonly Stage[], round: Round): Promise<Map<string, Settled>> {
    for (const stage of stages) {
      if (typeof stage === 'string') {
        round.results.set(stage, runTask(tasks.get(stage)!, round));
        continue;
      }
      const ended = runLoop(stage, round);
      for (const { id } of flatten(stage.order))
        round.results.set(
          id,
          ended.then((results) => results.get(id)!),
        );
    }
    return new Map(await Promise.all(Array.from(round.results, async ([id, result]) => [id, await result] as const)));
  }

  async function runLoop({ head, order }: Loop, outer: Round): Promise<Map<string, Settled>> {
    const most = tasks.get(head)!.rounds?.count ?? defaultRounds;
    let again: Route | undefined;
    let previous = new Map<string, Settled>();
    const before = new Map<string, Json>();
    for (let number = 1; ; number++) {
      const results = await runStages(order, {
        outer,
        rounds: [...outer.rounds, number],
        again,
        before,
        results: new Map(),
      });
      const [from, choice] = [...results].findLast(([id, result]) => leadsBack(id, result, head)) ?? [];
      const isWhole = [...results.values()].every(isThrough);
      if (isWhole && choice?.status !== 'ok') return withUnreached(results, previous);
      if (isWhole && choice?.status === 'ok' && number < most) {
        again = choice;
        previous = results;
        for (const [id, result] of results) if (result.status === 'ok') before.set(id, result.value);
        continue;
      }
      if (isWhole) results.set(from!, { status: 'failed', error: loopLimit(from!, head, most) });
      return new Map(
        Array.from(results, ([id, result]) => [id, result.status === 'failed' ? result : { status: 'held' }]),
      );
    }
  }

  /** The last round leaves a loop before the tasks that lead back, such as a fix. They keep what they last gave. */
  function withUnreached(last: Map<string, Settled>, previous: Map<string, Settled>): Map<string, Settled> {
    const passed = new Set([...last].flatMap(([id, { status }]) => (status === 'ok' ? id : [])));
    for (const id of passed)
      for (const other of [...tasks.get(id)!.needs, ...tasks.get(id)!.choosers]) if (last.has(other)) passed.add(other);
    for (const [id, result] of previous)
      if (result.status === 'ok' && !passed.has(id)) last.set(id, { status: 'ok', value: result.value });
    return last;
  }

  function leadsBack(id: string, result: Settled, head: string): boolean {
    return result.status === 'ok' && result.next === head && tasks.get(id)!.loops.includes(head);
  }

  /** A choice from outside a loop counts only in its first round. */
  async function resultOf(id: string, round: Round, isChoice: boolean): Promise<Settled> {
    let isStale = false;
    for (; !round.results.has(id); round = round.outer!) isStale ||= !!round.again;
    const result = await round.results.get(id)!;
    return isChoice && isStale && isThrough(result) ? { status: 'skipped' } : result;
  }

  async function runTask(task: FlowTask, round: Round): Promise<Settled> {
    const { id, needs, choosers } = task;
    const waited = await Promise.all([
      ...needs.map((other) => resultOf(other, round, false)),
      ...choosers.map((other) => resultOf(other, round, true)),
    ]);
    if (!waited.every(isThrough)) return { status: 'held' };
    const again = round.again?.next === id ? round.again : undefined;
    const choices = again ? [again] : choicesOf(id, waited.slice(needs.length));
    const isPassedOver = choosers.length > 0 && choices.length === 0;
    const needed = new Map(needs.map((other, index) => [other, waited[index]!]));
    return isPassedOver ? skipped(task) : begin(task, needed, choices, round);
  }

  function skipped(task: FlowTask): Settled {
    runner.skip(task);
    return { status: 'skipped' };
  }

  function begin(
    task: FlowTask,
    needed: Map<string, Settled>,
    choices: Route[],
    round: Round,
  ): Promise<Settled> | Settled {
    const { needs, reads, after, looksBack } = task;
    const wasSkipped = (id: string): boolean => needed.get(id)?.status === 'skipped';
    const leadsHere = (id: string): boolean => {
      const result = needed.get(id);
      return result?.status === 'ok' && (result.next !== 'END' || task.id === 'END');
    };
    if (reads.some(wasSkipped) || (after.length > 0 && !after.some(leadsHere))) return skipped(task);
    const outputs = new Map(needs.map((id) => [id, outputOf(needed.get(id))]));
    for (const id of looksBack) outputs.set(id, outputBefore(id, round));
    return runner.perform({ task, outputs, note: choices.findLast(({ note }) => note)?.note, rounds: round.rounds });
  }

  const whole: Round = { rounds: [], results: new Map() };
  const results = await runStages(order, whole);
  const end = tasks.get('END');
  const all = [...results.values()];
  if (end && all.every(isThrough)) results.set('END', await begin(end, results, choicesOf('END', all), whole));
  return results;
}

function outputBefore(id: string, round: Round | undefined): Json {
  return round ? (round.before?.get(id) ?? outputBefore(id, round.outer)) : null;
}

function choicesOf(id: string, results: Settled[]): Route[] {
  return results.flatMap((result) => (result.status === 'ok' && result.next === id ? result : []));
}

export function outputOf(result: Settled | undefined): Json {
  return result?.status === 'ok' ? result.value : null;
}

/** For each task that others wait for, how many of them follow it one after another. */
export function chainLengths({ tasks, order }: Flow): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const { id } of flatten(order).reverse()) {
    const { needs, choosers } = tasks.get(id)!;
    for (const other of [...needs, ...choosers])
      lengths.set(other, Math.max(lengths.get(other) ?? 0, (lengths.get(id) ?? 0) + 1));
  }
  return lengths;
}
