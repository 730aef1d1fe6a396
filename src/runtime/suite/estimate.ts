import { own } from '../../core/base/json.ts';
import { sum } from '../../core/base/numbers.ts';
import type { Program } from '../../core/compiler/program.ts';
import { count, dollars } from '../../core/text/figures.ts';
import { assumedReplyTokens, promptTokens } from '../../core/text/tokens.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { chooseModel } from '../call/choose-model.ts';
import type { Host } from '../host.ts';
import { loadFacts } from '../providers/load-catalogue.ts';
import { costOf } from '../providers/model-facts.ts';
import { fullModelName, parseModelName, providers } from '../providers/table.ts';
import type { Suite, TrialSlot } from './suite.ts';

/** What a judge is told besides the request and the reply, and what it answers. */
const judgeTokens = { input: 150, output: 50 };
/** Past this many, every so many slots stand for those between them. */
const mostWeighed = 1000;

/** If every reply passes at once, and none comes from the cache. */
export interface Estimate {
  calls: number;
  tokens: number;
  /** In US dollars, for the models that have a listed price. */
  cost?: number;
  /** The hosted models that have none. */
  unpriced: string[];
}

export async function estimateSuite(
  suite: Suite,
  slots: readonly TrialSlot[],
  { connections }: Host,
): Promise<Estimate> {
  const { columns, judge } = suite.plan;
  const uses: (Use & { times: number })[] = [];
  for (const column of columns.keys()) {
    const own = slots.filter((slot) => slot.column === column);
    const stride = Math.ceil(own.length / mostWeighed);
    const weighed = own.filter((_, index) => index % stride === 0);
    for (const slot of weighed)
      for (const use of await callsOf(suite, slot, judge)) uses.push({ ...use, times: own.length / weighed.length });
  }

  const estimate: Estimate = {
    calls: Math.round(sum(uses.map(({ times }) => times))),
    tokens: Math.round(sum(uses.map(({ input, output, times }) => (input + output) * times))),
    unpriced: [],
  };
  for (const model of new Set(uses.map(({ model }) => model))) {
    const name = fullModelName(model ?? '', connections);
    const { provider, id = '' } = parseModelName(name) ?? {};
    if (!provider || providers[provider].kind !== 'hosted') continue;
    const own = uses.filter((use) => use.model === model);
    const times = sum(own.map(({ times }) => times));
    // Of the average call, since some prices rise with the length of one request.
    const average = (side: 'input' | 'output'): number =>
      Math.round(sum(own.map((use) => use[side] * use.times)) / times);
    const cost = costOf(await loadFacts({ provider, id }), { input: average('input'), output: average('output') });
    if (cost === undefined) estimate.unpriced.push(name);
    else estimate.cost = (estimate.cost ?? 0) + cost * times;
  }
  return estimate;
}

export function describeEstimate({ calls, tokens, cost, unpriced }: Estimate): string {
  const price = cost === undefined ? '' : `, for about ${dollars(cost)}`;
  const unknown = unpriced.length ? ` The price of ${unpriced.join(' and ')} is not known.` : '';
  return `${count(calls, 'call')} and about ${count(tokens, 'token')}${price}.${unknown}`;
}

type Use = { model?: string; input: number; output: number };

/** As if each task ran once, and each output that it reads were of the assumed length. */
function taskCallsOf(program: Program, { tried }: TrialSlot, workspace: Workspace, model?: string): Use[] {
  return [...program.flow!.tasks.values()].flatMap((task) => {
    if (
      (task.action && !task.action.program) ||
      task.neverRuns ||
      own(tried.standIns?.tasks ?? {}, task.id) !== undefined
    )
      return [];
    const { rendering, items } = workspace.prepare(program, tried.inputs, { task });
    const input = promptTokens(rendering.messages) + task.needs.length * assumedReplyTokens;
    const use = { model: chooseModel({ model }, rendering.settings)?.model, input, output: assumedReplyTokens };
    return Array.from({ length: items?.length ?? 1 }, () => use);
  });
}

async function callsOf(suite: Suite, slot: TrialSlot, judge?: string): Promise<Use[]> {
  const { check, prepared, model } = await suite.begin(slot);
  if (check.status !== 'needs-model') return [];
  const program = suite.promptOf(slot);
  if (program.flow && !check.result.sample) return taskCallsOf(program, slot, suite.workspace, model);
  const { messages, settings } = prepared.rendering;
  const input = promptTokens(messages);
  const output = Math.min(settings.maxTokens ?? Infinity, assumedReplyTokens);
  const verdicts =
    check.repliesDue * (prepared.contract?.rubrics.length ?? 0) +
    slot.tried.expectations.filter(({ rubric }) => rubric).length;
  return [
    ...Array.from({ length: check.repliesDue }, (_, turn) => ({ model, input: input + turn * output, output })),
    ...Array.from({ length: verdicts }, () => ({
      model: judge ?? model,
      input: input + output + judgeTokens.input,
      output: judgeTokens.output,
    })),
  ];
}
