// A tuning from end to end: a search for each model, the choice among them, and the one look at the held-out cases.

import type { JsonObject } from '../../core/base/json.ts';
import { Refusal } from '../../core/base/refusal.ts';
import { sourcesOf } from '../../core/records/conversation.ts';
import type { RunEvent } from '../../core/records/run.ts';
import type { Column } from '../../core/records/suite.ts';
import { compareHeldOut, type TuningReport } from '../../core/records/tuning.ts';
import type { Host } from '../../runtime/host.ts';
import { fullModelName } from '../../runtime/providers/table.ts';
import { estimateSuite, type Estimate } from '../../runtime/suite/estimate.ts';
import { Suite } from '../../runtime/suite/suite.ts';
import { exampleProposals } from './examples.ts';
import { compileProposal } from './proposal.ts';
import { Search } from './search.ts';
import { costOf, Interruption, passesIn, Session, type Contender, type SessionOptions } from './session.ts';
import type { TuningTask } from './task.ts';

export const defaultTuningCalls = 600;
/** Fewer could not score two prompts on enough cases. */
const fewestCallsPerModel = 50;
/** The most of the calls that the search leaves for the held-out cases. */
const heldOutShareOfCalls = 0.45;
/** Repairs vary from case to case. */
const margin = 1.1;
/** A cheaper model is good enough if its validation score is at most this far below the best. */
const tolerance = 0.05;

export interface TuningPlan {
  /** One for each model. The starting prompt is judged on the first. */
  columns: Column[];
  teacher?: string;
  judge?: string;
  maxCalls: number;
  /** How often this held-out part has been scored before. */
  uses?: number;
}

export type TuningOptions = TuningPlan & SessionOptions;

/** Throws a `Refusal`. */
export function checkPlan({ columns, teacher, maxCalls }: TuningPlan): void {
  const models = columns.map(({ model }) => model);
  if (models.length === 0 || !models.every(Boolean)) throw new Refusal('No model is chosen.');
  if (models.includes('paste'))
    throw new Refusal('Tuning makes hundreds of calls, too many for Copy and paste. That can be the teacher.');
  if (teacher === 'echo') throw new Refusal('Echo cannot teach. Choose a model, or no teacher.');
  const fewest = fewestCallsPerModel * columns.length;
  if (!Number.isInteger(maxCalls) || maxCalls < fewest)
    throw new Refusal(`Tuning needs a whole number of calls, and at least ${fewest}.`);
}

/** If it uses all its calls, half of them with examples. The teacher's few are counted as a case's. */
export async function estimateTuning(
  task: TuningTask,
  { columns, judge, maxCalls }: TuningPlan,
  host: Host,
): Promise<Estimate> {
  const ids = new Set(task.split.validation.slice(0, 5).map(({ id }) => id));
  const total: Estimate = { calls: 0, tokens: 0, unpriced: [] };
  for (const proposal of [{ source: task.source, files: {} }, ...exampleProposals(task).slice(0, 1)]) {
    const { program, workspace } = await compileProposal(proposal, task.program.path, task.workspace);
    const suite = new Suite(program, workspace, { columns, repeats: 1, judge });
    const { calls, tokens, cost, unpriced } = await estimateSuite(
      suite,
      await suite.slots([], (_, __, { id }) => ids.has(id)),
      host,
    );
    Object.assign(total, {
      calls: total.calls + calls,
      tokens: total.tokens + tokens,
      unpriced,
      cost: cost === undefined ? total.cost : cost + (total.cost ?? 0),
    });
  }
  const times = maxCalls / total.calls;
  return {
    ...total,
    calls: maxCalls,
    tokens: Math.round(total.tokens * times),
    cost: total.cost && total.cost * times,
  };
}

const callsPerPair = (start: Contender, winner: Contender, session: Session): number =>
  (session.callsPerCase(start) + session.callsPerCase(winner)) * margin;

/** The calls that the search must leave for the held-out cases. */
function heldOutReserve(start: Contender, winner: Contender, session: Session): number {
  const perCase = callsPerPair(start, winner, session);
  const cases = Math.min(
    session.task.split.heldOut.length,
    Math.floor((session.options.maxCalls * heldOutShareOfCalls) / perCase),
  );
  return cases * perCase;
}

/** The cheapest that is good enough, on the validation cases that all have had. */
function choose(winners: Contender[], session: Session): Contender {
  const shared = session.task.split.validation.filter(({ id }) => winners.every(({ trials }) => trials.has(id)));
  const rivals = winners.map((winner) => {
    const trials = session.trialsOf(winner, shared);
    return { winner, score: passesIn(trials) / (shared.length || 1), ...costOf(trials) };
  });
  const top = Math.max(...rivals.map(({ score }) => score));
  // A model with no price, such as a local one, costs nothing.
  const good = rivals.filter(({ score }) => score >= top - tolerance - 1e-9);
  return good.sort((a, b) => (a.cost ?? 0) - (b.cost ?? 0) || a.tokens - b.tokens)[0]!.winner;
}

async function scoreHeldOut(start: Contender, winner: Contender, session: Session): Promise<TuningReport['heldOut']> {
  const affordable = Math.floor((session.options.maxCalls - session.spent) / callsPerPair(start, winner, session));
  const cases = session.task.split.heldOut.slice(0, Math.max(1, affordable));
  // The winner goes first. If the calls run out, the cases that the start then lacks are left out, which favours neither.
  const after = await session.score(winner, cases);
  const before = await session.score(start, cases);
  const compared = compareHeldOut(before, after);
  if (!compared) throw new Interruption(before[0]?.problems[0]);
  return { ...compared, inputs: cases.map(({ inputs }) => inputs) };
}

/** Gives the events of its record, which `reportOf` reads. A failure is an ending, not a throw. It changes no file. */
export async function runTuning(task: TuningTask, options: TuningOptions, host: Host): Promise<RunEvent[]> {
  const { columns, teacher, judge, maxCalls, uses = 0 } = options;
  const { program, source, workspace, split, seed } = task;
  const session = new Session(task, options, host);
  if (session.events.length === 0) {
    const inputs = JSON.parse(
      JSON.stringify({ columns, teacher, judge, maxCalls, uses, seed, split: split.hash }),
    ) as JsonObject;
    session.record({ type: 'start', inputs, sources: sourcesOf(program, source, [], workspace.files) });
  }
  const searches: Search[] = [];
  let heldOut: TuningReport['heldOut'];
  let interruption: Interruption | undefined;
  try {
    for (const [index, column] of columns.entries()) {
      const begun = session.spent;
      const hasRoom = (calls: number, { best }: Search): boolean => {
        const searchable = maxCalls - heldOutReserve(searches[0]!.start, best, session);
        return session.spent + calls <= begun + (searchable - begun) / (columns.length - index);
      };
      searches.push(new Search(session, column, hasRoom));
      await searches[index]!.run(teacher && fullModelName(teacher, host.connections));
    }
    heldOut = await scoreHeldOut(
      searches[0]!.start,
      choose(
        searches.map(({ best }) => best),
        session,
      ),
      session,
    );
  } catch (thrown) {
    if (!(thrown instanceof Interruption)) throw thrown;
    interruption = thrown;
  }
  const winners = searches.map(({ best }) => best).filter((best, index) => index === 0 || best.trials.size > 0);
  const chosen = choose(winners, session).index;
  const parts = { training: split.training.length, validation: split.validation.length, heldOut: split.heldOut.length };
  session.record({
    type: 'tuned',
    chosen,
    winners: winners.map(({ index }) => index),
    heldOut,
    parts,
    calls: session.sent,
    uses: uses + Number(!!heldOut),
  });
  session.record({
    type: 'end',
    status: !interruption ? 'ok' : interruption.problem ? 'failed' : 'stopped',
    error: interruption?.problem,
  });
  return session.events;
}
