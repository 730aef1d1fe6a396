import type { ModelSettings } from '../../core/base/settings.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import type { Host } from '../host.ts';
import { fullModelName } from '../providers/table.ts';

/** The models that are named for a run, besides any that its file names. */
export interface ModelOptions {
  /** This run's own choice, which beats a task's and the file's. */
  model?: string;
  /** The person's settings, which count where the file sets nothing. */
  profile?: ModelSettings;
  /** The person's choice where neither the file nor the profile names a model. */
  defaultModel?: string;
}

export type ModelSource = 'run' | 'file' | 'default';

export interface ModelChoice {
  model: string;
  source: ModelSource;
}

/** The one rule for which model wins. `settings` are those of the file, or of its task. */
export function chooseModel(
  { model, profile, defaultModel }: ModelOptions,
  settings: Pick<ModelSettings, 'model'> = {},
): ModelChoice | undefined {
  if (model) return { model, source: 'run' };
  if (settings.model) return { model: settings.model, source: 'file' };
  const usual = profile?.model || defaultModel;
  return usual ? { model: usual, source: 'default' } : undefined;
}

/** The file's model or, where only its tasks name any, theirs. */
export function modelsOf(
  options: ModelOptions,
  { settings, taskModels }: Pick<Compiled, 'settings' | 'taskModels'>,
): string[] {
  const choice = chooseModel(options, settings);
  return choice ? [choice.model] : taskModels;
}

/** The model and then its fallbacks, each once. */
export function modelChain(
  model: string,
  fallbacks: readonly string[] | undefined,
  connections: Host['connections'],
): string[] {
  return [...new Set([model, ...(fallbacks ?? [])].map((name) => fullModelName(name, connections)))];
}
