import { pageHost } from '$lib/state/models/host.ts';
import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
import { suiteSourceAt } from '$lib/state/suite/source.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { listRuns, loadRun, type RunRow } from '$lib/storage/runs.ts';
import { moment } from '$lib/ui/format.ts';
import { isPromptPath } from '../../../core/base/files.ts';
import { own } from '../../../core/base/json.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import type { ModelSettings } from '../../../core/base/settings.ts';
import type { Program } from '../../../core/compiler/program.ts';
import type { WorkspaceFile } from '../../../core/records/bundle.ts';
import { ranOwnPrompt } from '../../../core/records/run.ts';
import type { Column } from '../../../core/records/suite.ts';
import { startOf } from '../../../core/records/summary.ts';
import { fullModelName, parseModelName, providers } from '../../../runtime/providers/table.ts';
import { findTarget, isProblem } from '../../../runtime/providers/target.ts';

/** A column as the form holds it. An empty name means no profile, or the prompt as it is now. */
export interface Choice {
  model: string;
  profile: string;
  version: string;
  settings: ModelSettings;
}

/** Other prompts to try the cases on, by name. */
export type Versions = Map<string, () => Promise<WorkspaceFile[]>>;

const runsSearched = 500;
const mostEarlier = 20;

/** The prompt as it was in earlier runs, those with a name first, and the workspace's other prompts. */
export async function versionsOf({ path, specHash }: Program): Promise<Versions> {
  const rows = await listRuns(
    session.workspace.id,
    runsSearched,
    (row) => ranOwnPrompt(row) && row.path === path && row.specHash !== specHash,
  );
  const isVersionName = ({ kind, title }: RunRow): boolean => kind === 'cases' && !!title;
  const earlier = [...rows.filter(isVersionName), ...rows].filter(
    (row, index, all) => all.findIndex((other) => other.specHash === row.specHash) === index,
  );
  const versions: Versions = new Map();
  for (const row of earlier.slice(0, mostEarlier)) {
    const name =
      isVersionName(row) && !versions.has(row.title!)
        ? row.title!
        : `${moment(row.startedAt)} (${row.specHash.slice(-6)})`;
    versions.set(name, () => recordedSources(row.id));
  }
  for (const other of session.workspace.files.map((file) => file.path).filter(isPromptPath))
    if (other !== path) versions.set(other, async () => (await suiteSourceAt(other)).sources);
  return versions;
}

async function recordedSources(id: string): Promise<WorkspaceFile[]> {
  const sources = startOf((await loadRun(id))?.events ?? [])?.sources;
  if (!sources) throw new Refusal('That version can no longer be read.');
  return sources;
}

export function choiceOf({ model = '', profile, version, settings = {} }: Column): Choice {
  return { model, profile: profile?.name ?? '', version: version?.name ?? '', settings };
}

/** Why a model cannot answer cases, if it cannot. */
export function lackOf(model: string): string | undefined {
  if (!model.trim()) return 'Name a model.';
  const target = findTarget(model.trim(), pageHost().connections);
  if (!isProblem(target)) return undefined;
  if (target.code !== 'no-key' && target.code !== 'no-address') return target.message;
  // Their own messages go on about the command line.
  const { label, sampleUrl } = providers[parseModelName(model.trim())!.provider];
  return `${label} needs ${target.code === 'no-key' ? 'a key' : `an address, such as \`${sampleUrl}\``}.`;
}

export async function columnsOf(choices: readonly Choice[], versions: Versions): Promise<Column[]> {
  const columns: Column[] = [];
  for (const { model: typed, profile, version, settings } of choices) {
    const model = fullModelName(typed.trim(), pageHost().connections);
    const sampling = Object.entries(settings).map(
      ([key, value]) => `${key.replace(/[A-Z]/, ' $&').toLowerCase()} ${value}`,
    );
    const label = [modelLabel(model), version, profile, ...sampling].filter(Boolean).join(', ');
    const twins = columns.filter((other) => other.label.replace(/ #\d+$/, '') === label).length;
    const under = own(models.preferences.profiles ?? {}, profile);
    const sources = await versions.get(version)?.();
    columns.push({
      label: twins ? `${label} #${twins + 1}` : label,
      model,
      settings,
      ...(under && { profile: { name: profile, settings: under } }),
      ...(sources && { version: { name: version, sources } }),
    });
  }
  return columns;
}
