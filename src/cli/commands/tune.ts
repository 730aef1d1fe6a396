import { Command } from 'commander';
import { createTwoFilesPatch } from 'diff';
import { normalizeSource, resolvePath } from '../../api/internal/base.ts';
import { count, percent } from '../../api/internal/language.ts';
import type { RunEvent } from '../../api/internal/records.ts';
import { chooseModel, describeEstimate, newHeader, systemClock } from '../../api/internal/runtime.ts';
import {
  checkPlan,
  defaultTuningCalls,
  describeSpendingOfCall,
  describeUses,
  estimateTuning,
  openTask,
  Refusal,
  refusedTuning,
  runTuning,
  summarizeTuning,
  tuneResultOf,
  usesOf,
  type TuneResult,
} from '../../api/internal/tuning.ts';
import { workspaceOption } from '../files/disk-workspace.ts';
import { openPrompt, type PromptFlags } from '../files/open-prompt.ts';
import { readText } from '../files/read.ts';
import { writeDraft } from '../files/write-draft.ts';
import { entries, saveRun } from '../history-files.ts';
import { readConfig } from '../host/config.ts';
import { commandHost, interruption } from '../host/host.ts';
import { Asker } from '../host/questions.ts';
import {
  checkedModel,
  collect,
  defaultsOf,
  settingsOfFlags,
  withSettingOptions,
  type SettingFlags,
} from '../host/settings.ts';
import { exitStatus, note, print, printJson, UsageError } from '../print/terminal.ts';

interface Flags extends PromptFlags, SettingFlags {
  model?: string[];
  teacher?: string;
  judge?: string;
  profile?: string;
  allow?: string[];
  write?: boolean;
  history: boolean;
}

export function tuneCommand(): Command {
  const command = new Command('tune')
    .description('look for a prompt that does better on cases that it has not seen')
    .argument('<file>', 'a prompt with at least 20 cases')
    .addOption(workspaceOption())
    .option(
      '-m, --model <provider/id>',
      'the model to tune for; repeat it to find the cheapest that is good enough',
      collect,
    )
    .option('--teacher <model>', 'the model that rewrites the text, or none', 'none')
    .option('--judge <model>', 'the model that judges, in place of the one that replied')
    .option('--profile <name>', 'the settings to use')
    .option('--allow <tool>', 'let this tool run without asking', collect)
    .option('--write', 'write the tuned prompt, if it is better')
    .option('--no-history', 'keep no record of this tuning')
    .option('--dry-run', 'print the estimate, and send nothing')
    .option('--json', 'print the outcome as JSON, also on failure')
    .option('-q, --quiet', 'print no progress');
  withSettingOptions(command, 'for the whole tuning', defaultTuningCalls);
  command.options.find(({ long }) => long === '--seed')!.description = 'decides which cases are held out (default: 0)';
  return command.action(tune);
}

function progressOf(event: RunEvent): string | undefined {
  if (event.type !== 'candidate') return undefined;
  const { index, reason, dropped, passed, tried, calls } = event;
  if (dropped) return `#${index} dropped. ${dropped}`;
  return tried
    ? `#${index} passes ${passed} of ${tried} (${percent(passed / tried)}), after ${count(calls, 'call')}`
    : `#${index} ${reason}`;
}

function printResult({ improved, summary, best, candidates: [start], heldOut, calls }: TuneResult, file: string): void {
  if (!start || !best) return;
  if (best.source !== start.source) {
    if (!improved) print('The best candidate, which is not proved better:');
    print(createTwoFilesPatch(file, file, start.source, best.source).replace(/^(Index|=+).*\n/gm, ''));
    for (const [path, text] of Object.entries(best.files))
      print(`It adds ${path}, with ${count(text.split('\n').length - 1, 'row')}.`);
  }
  const model = best.model === start.model ? '' : `That is on ${best.model}, the cheapest that is good enough.`;
  print(
    [
      summary,
      model,
      describeSpendingOfCall(start, best),
      describeUses(heldOut.uses),
      `It sent ${count(calls, 'call')}.`,
    ]
      .filter(Boolean)
      .join('\n'),
  );
}

async function tune(file: string, flags: Flags): Promise<void> {
  const { baseUrl, judge, maxCalls = defaultTuningCalls } = flags;
  const { seed, ...settings } = settingsOfFlags(flags);
  const teacher = flags.teacher === 'none' ? undefined : flags.teacher;
  [...(flags.model ?? []), teacher, judge].forEach(checkedModel);
  const config = await readConfig();
  const defaults = defaultsOf(config, flags.profile);
  const written = await readText(file);
  const source = normalizeSource(written);
  const { program, workspace, served, compiled, location, imported } = await openPrompt(file, flags);
  if (imported) throw new UsageError(`Only a .parl file can be tuned. \`parlance import ${file}\` makes one.`);
  const profile = { name: defaults.name ?? '', settings: defaults.settings };
  const columns = [...new Set(flags.model ?? [undefined])].map((named) => {
    const model = chooseModel({ model: named, profile: defaults.settings }, compiled.settings)?.model;
    return { label: model ?? '', model, settings, profile };
  });
  const plan = { columns, teacher, judge, maxCalls };
  const isAllowed = ({ name }: { name: string }): boolean => !!flags.allow?.includes(name);
  const task = await (async () => (
    checkPlan(plan),
    openTask(program.path, source, workspace, { seed, isAllowed })
  ))().catch((thrown) => {
    if (thrown instanceof Refusal && flags.json) printJson(refusedTuning(written, thrown.message));
    throw thrown instanceof Refusal ? new UsageError(thrown.message) : thrown;
  });

  const asker = new Asker(flags.allow);
  const ask = { approve: asker.approval(served), reply: asker.questions(location, served).reply };
  const models = [...columns.map(({ model }) => model), teacher, judge];
  const host = await commandHost({ config, allDefaults: [defaults], baseUrl, models, tools: served.tools, ask });
  const { training, validation, heldOut, hash } = task.split;
  const estimate = `${training.length} cases to learn from, ${validation.length} to choose by and ${heldOut.length} held out. At most ${describeEstimate(await estimateTuning(task, plan, host))}`;
  if (flags.dryRun) return print(estimate);
  if (!flags.quiet) note(estimate);

  const header = { ...newHeader(program, systemClock), kind: 'tune' };
  const uses = usesOf(
    hash,
    Array.from(entries(), ({ summary }) => summary),
  );
  const journal = (event: RunEvent): void => void (!flags.quiet && progressOf(event) && note(progressOf(event)!));
  const events = await runTuning(task, { ...plan, uses, journal, signal: interruption(), fresh: !flags.cache }, host);
  if (flags.history && config.history !== false)
    await saveRun({ ...header, events }, { root: location.root, summary: summarizeTuning(events) }).catch(
      (error: Error) => note(`warning: The tuning was not put into the history. ${error.message}`),
    );

  const result = tuneResultOf(events, program.path, written);
  if (flags.json) printJson(result);
  else printResult(result, file);
  if (result.error) note(`error: ${result.error.message}`);
  if (result.error || result.heldOut.inputs.length === 0) process.exitCode = exitStatus.failed;
  if (!flags.write || !result.improved) return;
  const added = Object.entries(result.files).map(([name, content]) => ({
    path: resolvePath(program.path, name),
    content,
  }));
  const isWritten = await writeDraft([{ path: program.path, content: result.source }, ...added], location.root, [
    { path: program.path, content: source },
  ]);
  if (!isWritten) process.exitCode = exitStatus.failed;
}
