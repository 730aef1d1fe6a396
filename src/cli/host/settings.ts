// Flags beat the file, the file beats the environment, and the environment beats the profile.

import { Option, type Command } from 'commander';
import type { ModelSettings } from '../../api/internal/base.ts';
import { compile } from '../../api/internal/language.ts';
import { defaultCacheHours } from '../../api/internal/records.ts';
import { parseModelName, unknownProvider } from '../../api/internal/runtime.ts';
import { UsageError, wholeNumber } from '../print/terminal.ts';
import { profileOf, type Config } from './config.ts';

/** The directives that are flags and environment variables too. */
const names = [
  'temperature',
  'top_p',
  'top_k',
  'max_tokens',
  'stop',
  'seed',
  'reasoning',
  'timeout',
  'retries',
  'repairs',
] as const;
type Name = (typeof names)[number];

export interface SettingFlags {
  baseUrl?: string;
  maxCalls?: number;
  cache?: boolean;
  dryRun?: boolean;
  json?: boolean;
  quiet?: boolean;
}

export function collect(value: string, values: string[] = []): string[] {
  return [...values, value];
}

function optionFor(name: Name): Option {
  const option = new Option(`--${name.replace('_', '-')} <value>`, `in place of the file's @${name}`).helpGroup(
    'Settings:',
  );
  return name === 'stop' ? option.argParser(collect) : option;
}

/** The flags of every command that calls a model. `calls` says what `--max-calls` counts for. */
export function withSettingOptions(command: Command, calls: string, most = 200): Command {
  command
    .option('--base-url <url>', "another address for the model's provider; it is sent only PARLANCE_API_KEY")
    .option(
      '--max-calls <n>',
      `the most requests ${calls}, retries included (default: ${most})`,
      wholeNumber(0, 1_000_000),
    )
    .option('--no-cache', 'ask the model afresh');
  for (const name of names) command.addOption(optionFor(name));
  return command;
}

/** Has the compiler read a value as it would that directive's, so that the ranges and the messages are the same. */
function readSetting(name: Name, value: string | string[], where: string): ModelSettings {
  const written = name === 'stop' ? JSON.stringify([value].flat()) : String(value).replace(/\s+/g, ' ');
  const { diagnostics, settings } = compile(`@${name} ${written}\nGo.`);
  if (diagnostics[0]) throw new UsageError(diagnostics[0].message.replace(`\`@${name}\``, where));
  return settings;
}

export function settingsOfFlags(flags: object): ModelSettings {
  const given = names.map((name) => {
    const option = optionFor(name);
    const value = (flags as Record<string, string | string[] | undefined>)[option.attributeName()];
    return value === undefined ? {} : readSetting(name, value, option.long!);
  });
  return Object.assign({}, ...given);
}

export function checkedModel<Model extends string | undefined>(model: Model): Model {
  if (model !== undefined && !parseModelName(model)) throw new UsageError(unknownProvider(model).message);
  return model;
}

/** What counts where the file sets nothing. */
export interface Defaults {
  /** The profile's. */
  name?: string;
  settings: ModelSettings;
  /** The profile's own model, and the address that it gives for that model's provider. */
  server?: { model: string; baseUrl: string };
}

export function defaultsOf(config: Config, named?: string): Defaults {
  const { name, profile } = profileOf(config, named);
  const { baseUrl, ...settings } = profile;
  const model = checkedModel(process.env.PARLANCE_MODEL || undefined);
  const fromEnvironment = names.map((name) => {
    const variable = `PARLANCE_${name.toUpperCase()}`;
    return process.env[variable] ? readSetting(name, process.env[variable], variable) : {};
  });
  return {
    name,
    settings: Object.assign(settings, ...fromEnvironment, model && { model }),
    server: baseUrl ? { model: profile.model!, baseUrl } : undefined,
  };
}

export function cacheHoursOf(config: Config): number {
  const written = process.env.PARLANCE_CACHE_HOURS;
  if (written && !(Number(written) >= 0))
    throw new UsageError('PARLANCE_CACHE_HOURS takes a number of hours, from 0 up.');
  return written ? Number(written) : (config.cacheHours ?? defaultCacheHours);
}
