import { Command, InvalidArgumentError, Option } from 'commander';
import { count, dollars, duration, percentRange } from '../../api/internal/language.ts';
import {
  exportLine,
  filterHistory,
  isOutcomeUnknown,
  outcomeOf,
  outcomes,
  ownAttempts,
  passesOf,
  statisticsOf,
  titleOf,
  type HistoryFilter,
  type Rate,
} from '../../api/internal/records.ts';
import { sentIn } from '../../api/internal/runtime.ts';
import { deleteRun, entries, entriesNamed, findRun, loadRun, type Entry } from '../history-files.ts';
import { note, print, printJson, printTable, wholeNumber, write } from '../print/terminal.ts';

type Flags = HistoryFilter & { json?: boolean; limit: number };

const unitMs = { h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** The moment that lies this far back. */
function timeAgo(text: string): number {
  const [, amount, unit] = /^(\d+)([hdw])$/.exec(text) ?? [];
  if (!unit) throw new InvalidArgumentError('Write a time such as 12h, 7d or 4w.');
  return Date.now() - Number(amount) * unitMs[unit as keyof typeof unitMs];
}

function filtering(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('[words...]', 'only the runs that hold all of these')
    .option('--since <time>', 'only those of the last 12h, 7d, 4w, ...', timeAgo)
    .option('-m, --model <provider/id>', 'only those of this model')
    .addOption(new Option('--outcome <outcome>', 'only those that ended so').choices(outcomes));
}

export function historyCommand(): Command {
  const list = filtering('list', 'list runs, newest first')
    .option('-n, --limit <n>', 'how many', wholeNumber(1, 1_000_000), 20)
    .option('--json', 'print them as JSON')
    .action(listRuns);
  return new Command('history')
    .description('find, show, export and prune earlier runs')
    .addCommand(list, { isDefault: true })
    .addCommand(
      new Command('show')
        .description("print a run's conversation, or what came of its tasks")
        .argument('[run]', 'its name or id (default: the last)')
        .action(show),
    )
    .addCommand(filtering('export', 'print whole records, a line of JSON each').action(exportRuns))
    .addCommand(filtering('stats', 'sum runs up').option('--json', 'print the figures as JSON').action(printStatistics))
    .addCommand(
      new Command('delete')
        .description('delete a run, or all of that name')
        .argument('<run>', 'its name or id')
        .action(deleteNamed),
    )
    .addCommand(
      new Command('prune')
        .description('delete old runs, but for those named with --save')
        .requiredOption('--older-than <time>', 'such as 90d', timeAgo)
        .action(prune),
    );
}

function found(words: string[], filter: HistoryFilter): ReturnType<typeof filterHistory> {
  return filterHistory([...entries()], { ...filter, query: words.join(' ') });
}

function listRuns(words: string[], flags: Flags): void {
  const rows = found(words, flags)
    .slice(0, flags.limit)
    .map((entry) => {
      const { id, startedAt, path, specHash, summary } = entry;
      return {
        id,
        title: titleOf(entry),
        startedAt: new Date(startedAt).toISOString(),
        path,
        specHash,
        outcome: outcomeOf(summary),
        ...summary,
      };
    });
  if (flags.json) return printJson(rows);
  if (!rows.length) return note('No runs.');
  // Sweden writes a local time as ISO 8601 does.
  const when = (time: string): string => new Date(time).toLocaleString('sv').slice(0, 16);
  printTable(
    rows.map(({ id, startedAt, outcome, model, title }) => [
      id.slice(0, 8),
      when(startedAt),
      outcome,
      model ?? '',
      title,
    ]),
  );
}

function show(name?: string): void {
  const { entry, run } = findRun(name);
  const { request, reply } = ownAttempts(run.events).at(-1) ?? {};
  const messages = [...(request?.messages ?? []), ...(reply?.text ? [{ role: 'assistant', text: reply.text }] : [])];
  const tasks = passesOf(run.events).map(({ id, end }) => {
    const said = end?.status === 'ok' ? end.value : (end?.error?.message ?? '');
    return `[${id}: ${end?.status ?? 'unfinished'}]\n${typeof said === 'string' ? said : JSON.stringify(said, null, 2)}`;
  });
  print([...messages.map(({ role, text }) => `[${role}]\n${text}`), ...tasks].join('\n\n'));
  for (const { error, args } of sentIn(run.events).filter(isOutcomeUnknown))
    note(`warning: ${error?.message} Its arguments were ${JSON.stringify(args)}.`);
  if (entry.summary?.error) note(`error: ${entry.summary.error.message}`);
}

function exportRuns(words: string[], filter: HistoryFilter): void {
  for (const entry of found(words, filter)) {
    const run = loadRun(entry);
    if (run) write(exportLine(entry, run));
  }
}

function printStatistics(words: string[], flags: Flags): void {
  const statistics = statisticsOf(found(words, flags));
  if (flags.json) return printJson(statistics);
  const { runs, outcomes, passRate, repairRate, usage, cost, latencyMs, faults, models, templates } = statistics;
  const listed = (counts: [string, number][]): string =>
    counts
      .slice(0, 5)
      .map((pair) => pair.join(' '))
      .join(', ');
  const rate = (value?: Rate): string => (value ? percentRange(value) : '');
  const rows = Object.entries({
    Runs: `${runs}: ${listed(Object.entries(outcomes))}`,
    Passed: rate(passRate),
    Repaired: rate(repairRate),
    Tokens: `${usage.input} in, ${usage.output} out`,
    Cost: cost === undefined ? '' : dollars(cost),
    Latency:
      latencyMs.median === undefined
        ? ''
        : `median ${duration(latencyMs.median)}, 95th percentile ${duration(latencyMs.p95!)}`,
    Failures: listed(faults),
    Models: listed(models),
    Templates: listed(templates),
  });
  printTable(rows.filter(([, value]) => value));
}

function prune({ olderThan }: { olderThan: number }): void {
  deleteAll([...entries()].filter(({ startedAt, pinned }) => startedAt < olderThan && !pinned));
}

function deleteNamed(name: string): void {
  findRun(name);
  deleteAll([...entriesNamed(name)]);
}

function deleteAll(doomed: Entry[]): void {
  doomed.forEach(deleteRun);
  note(`Deleted ${count(doomed.length, 'run')}.`);
}
