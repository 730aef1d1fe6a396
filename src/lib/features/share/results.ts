// A run of cases as a link carries it, and what its replies could give away.

import { suiteSourceAt } from '$lib/state/suite/source.ts';
import { count } from '$lib/ui/format.ts';
import { heldOutResults, suppliedTuning } from '../../../assist/tune/versions.ts';
import type { Results } from '../../../core/records/grid.ts';
import type { Run, RunHeader } from '../../../core/records/run.ts';
import { candidatesOf } from '../../../core/records/tuning.ts';
import { toSupplied } from '../../../runtime/suite/supplied.ts';
import type { Part } from './contents.ts';
import { holds, type Extra } from './recording.ts';

export interface SharedResults {
  run: Run;
  /** What it holds, a line for each column. */
  lines: string[];
  extrasBeside(included: readonly Part[], all: readonly Part[]): Extra[];
}

export async function sharedTuningOf(tuning: Run): Promise<SharedResults> {
  const { workspace } = await suiteSourceAt(tuning.path);
  const shared = await sharedResultsOf(await heldOutResults(tuning, workspace), tuning, true);
  const lines = [
    `${count(candidatesOf(tuning.events).length, 'candidate')}, with their prompts and examples`,
    ...shared.lines,
  ];
  return { ...shared, lines, run: suppliedTuning(tuning, shared.run) };
}

/** A tuning's own examples are drawn from the cases, and go where those go. */
export async function sharedResultsOf(results: Results, header: RunHeader, isTuning = false): Promise<SharedResults> {
  const { program } = await suiteSourceAt(header.path);
  const run = toSupplied(results, header, program);
  const { columns } = results.plan;
  const sources = columns.flatMap(({ version }) => version?.sources ?? []);
  // A version's own text is what is being sent. What it builds on may not be meant to go.
  const built = columns.slice(0, isTuning ? 1 : undefined).flatMap(({ version }) => version?.sources.slice(1) ?? []);
  const asked = JSON.stringify([sources, program.cases.map(({ inputs }) => inputs)]);
  const usedTools = results.trials.some(({ events }) =>
    events.some((event) => (event as { type?: string })?.type === 'tool'),
  );

  function extrasBeside(included: readonly Part[], all: readonly Part[]): Extra[] {
    const isRead = (path: string): boolean =>
      [program.path, ...program.tables].includes(path) || asked.includes(path.slice(path.lastIndexOf('/') + 1));
    const quoted = all
      .map(({ file }) => file.path)
      .filter((path) => isRead(path) && !included.some(({ file }) => file.path === path));
    const extras = [
      ...built
        .filter((source) => !included.some((part) => holds(part, source)))
        .map((source) => ({
          label: `${source.path}, as a version read it`,
          text: 'text' in source ? source.text : '',
        })),
      ...[...quoted, ...(usedTools ? ['its tools'] : [])].map((what) => ({
        label: `What replies quote from ${what}`,
        text: '',
      })),
    ];
    return [...new Map(extras.map((extra) => [extra.label, extra])).values()];
  }

  const lines = columns.map(({ label }, index) => {
    const replies = results.trials.filter(({ column, summary }) => column === index && summary.attempts > 0).length;
    return `${label}: its prompt, and the replies to ${count(replies, 'trial')}`;
  });
  return { run, lines, extrasBeside };
}
