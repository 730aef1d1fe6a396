// What can be said of a run before it starts.

import type { Diagnostic } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { placeOfLine } from '../../base/sources.ts';
import { asksAnything, defaultRepairs } from '../../contract/contract.ts';
import { defaultRounds } from '../../directives/tasks.ts';
import type { ToolSpec } from '../../directives/tools.ts';
import type { CallRange, TaskOutline } from '../compiled.ts';
import type { Flow, FlowTask, Program } from '../program.ts';
import { prepare, type Prepared, type CompileEnvironment } from '../render.ts';
import type { GivenInputs } from '../rendering/inputs.ts';
import { flatten } from './order.ts';

export interface Survey {
  least: number;
  /** Infinite if it depends on a list that is not known yet. */
  most: number;
  tools: ToolSpec[];
  models: string[];
  /** What goes wrong in rendering the tasks. */
  diagnostics: Diagnostic[];
}

export function callRange({ least, most }: Survey): CallRange {
  return { least, ...(Number.isFinite(most) && { most }) };
}

function mostCalls({ rendering, contract }: Prepared): number {
  const replies = 1 + (contract && asksAnything(contract) ? (rendering.settings.repairs ?? defaultRepairs) : 0);
  const verdicts = (contract?.rubrics.length ?? 0) * (1 + defaultRepairs);
  return replies * (1 + verdicts) + (rendering.offered.length ? limits.toolRounds * (1 + limits.toolCallsAtOnce) : 0);
}

/** `whole` is the program as prepared with these inputs. An agent's inputs are not known, so it is surveyed only once. */
export function survey(
  program: Program,
  whole: Prepared,
  inputs: GivenInputs,
  environment: CompileEnvironment,
  agents = new Map<Program, Survey>(),
): Survey {
  const { flow, tools } = program;
  const judges = ({ contract }: Prepared): number => contract?.rubrics.length ?? 0;
  if (!flow) return { least: 1 + judges(whole), most: mostCalls(whole), tools, models: [], diagnostics: [] };

  const named = ({ rendering: { settings } }: Prepared): string[] =>
    [settings.model ?? [], settings.fallbacks ?? []].flat();
  function ofAgent(agent: Program): Survey {
    if (!agents.has(agent)) {
      const prepared = prepare(agent, {}, environment);
      const found = survey(agent, prepared, {}, environment, agents);
      agents.set(agent, { ...found, models: [...named(prepared), ...found.models] });
    }
    return agents.get(agent)!;
  }

  const own = new Map<string, Survey>();
  const kept = {};
  for (const task of flow.tasks.values()) {
    const prepared = prepare(program, inputs, environment, { task, kept });
    const { action, each } = task;
    const once = action?.program
      ? ofAgent(action.program)
      : { least: 1 + judges(prepared), most: action ? 1 : mostCalls(prepared), tools: [], models: named(prepared) };
    const [fewest, many] = each ? [prepared.items?.length ?? 0, prepared.items?.length ?? Infinity] : [1, 1];
    const most = task.neverRuns || !many || !once.most ? 0 : many * once.most;
    own.set(task.id, { ...once, least: fewest * once.least, most, diagnostics: prepared.rendering.diagnostics });
  }

  const all = [...own.values()];
  const places = [...flatten(flow.order), ...(own.has('END') ? [{ id: 'END', heads: [] }] : [])];
  const roundsOf = (heads: string[]): number =>
    heads.reduce((times, id) => Math.min(times * (flow.tasks.get(id)!.rounds?.count ?? defaultRounds), 1e15), 1);
  // The last pass of `@ground` has counted the file's judges.
  const lastJudges = program.ground ? 0 : judges(whole);
  const seen = new Set(whole.rendering.diagnostics.map(keyOf));
  return {
    least:
      leastCalls(
        flow,
        places.map(({ id }) => flow.tasks.get(id)!),
        own,
      ) + lastJudges,
    most: places.reduce(
      (sum, { id, heads }) => sum + own.get(id)!.most * roundsOf(heads),
      lastJudges * (1 + defaultRepairs),
    ),
    tools: [...new Map([...all.flatMap(({ tools }) => tools), ...tools].map((spec) => [spec.name, spec])).values()],
    models: [...new Set(all.flatMap(({ models }) => models))],
    diagnostics: all
      .flatMap(({ diagnostics }) => diagnostics)
      .filter((found) => !seen.has(keyOf(found)) && seen.add(keyOf(found))),
  };
}

function keyOf({ file, from, message }: Diagnostic): string {
  return `${file} ${from} ${message}`;
}

/** Those of the tasks that always run, and of the cheapest branch where one must be taken. */
function leastCalls({ tasks }: Flow, ordered: FlowTask[], own: Map<string, Survey>): number {
  const certain = new Set<string>();
  const isFree = ({ reads, after }: FlowTask, besides?: string): boolean => {
    const ran = (id: string): boolean => certain.has(id) || id === besides;
    return (
      reads.every(ran) &&
      (!after.length || after.some((id) => ran(id) && (id === besides || !tasks.get(id)!.next.includes('END'))))
    );
  };
  for (const task of ordered) {
    const isSure = (id: string): boolean => {
      const { isCertain, next } = tasks.get(id)!.reachable;
      return certain.has(id) && isCertain && next.length === 1 && next[0] === task.id;
    };
    if (isFree(task) && (!task.choosers.length || task.choosers.some(isSure))) certain.add(task.id);
  }
  const withBranch = new Map<string, number>();
  for (const { id, reachable, loops } of ordered.toReversed()) {
    // A loop has to be left in the end.
    const ways = reachable.isCertain ? reachable.next.filter((target) => !loops.includes(target)) : [];
    const costs = ways.map((way) => {
      const target = tasks.get(way);
      const isOwn = target?.choosers.length === 1 && !certain.has(way) && isFree(target, id);
      return isOwn ? withBranch.get(way)! : 0;
    });
    withBranch.set(id, own.get(id)!.least + (costs.length ? Math.min(...costs) : 0));
  }
  return [...certain].reduce((sum, id) => sum + withBranch.get(id)!, 0);
}

export function outlinesOf(program: Program): TaskOutline[] {
  return Array.from(program.flow?.tasks.values() ?? [], (task): TaskOutline => {
    const { id, title, needs, next, loops, tools, action, each, neverRuns, line, lastLine } = task;
    const place = placeOfLine(program, line);
    return {
      id,
      ...(title && { title }),
      ...{ needs, next, loops, tools },
      kind: action ? (action.program ? 'agent' : 'call') : 'model',
      ...(action?.program && { agent: action.name }),
      ...(each && { each: each.list ? program.source.slice(each.list.from, each.list.to) : '' }),
      ...(neverRuns && { neverRuns }),
      ...place,
      lastLine: place.line + lastLine - line,
    };
  });
}
