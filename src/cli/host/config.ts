import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { listNames, own } from '../../api/internal/base.ts';
import { settingsShape } from '../../api/internal/records.ts';
import { parseModelName, serverNameProblem, serverUrlProblem } from '../../api/internal/runtime.ts';
import { readText } from '../files/read.ts';
import { UsageError } from '../print/terminal.ts';
import { ownFolder } from './folders.ts';

const modelName = z.string().refine((name) => parseModelName(name), 'Expected a model such as "openai/gpt-4o-mini"');

const profileSchema = z
  .strictObject({
    ...settingsShape,
    model: modelName.optional(),
    fallbacks: z.array(modelName).optional(),
    baseUrl: z.url().optional(),
  })
  .refine(({ model, baseUrl }) => model || !baseUrl, 'A `baseUrl` needs a `model`, whose provider it is for');

const variableName = z.string().regex(/^[A-Za-z_]\w*$/, 'Expected the name of an environment variable');

const serverSchema = z
  .strictObject({
    url: z
      .string()
      .refine((url) => !serverUrlProblem(url), 'Expected an http or https address with no password in it')
      .optional(),
    tokenVariable: variableName.optional(),
    command: z.string().min(1).optional(),
    args: z.array(z.string()).optional(),
    env: z.record(z.string(), z.string()).optional(),
    passEnv: z.array(variableName).optional(),
    cwd: z.string().optional(),
  })
  .refine(
    ({ url, tokenVariable, ...local }) => (url ? Object.keys(local).length === 0 : local.command && !tokenVariable),
    'A server has either a `url` and perhaps `tokenVariable`, or a `command` and perhaps `args`, `env`, `passEnv` and `cwd`',
  );

/** Strict, so that a misspelt name is not passed over, and so that no key can be put here. */
const configSchema = z.strictObject({
  profile: z.string().optional(),
  profiles: z.record(z.string(), profileSchema).optional(),
  cacheHours: z.number().nonnegative().optional(),
  embeddingModel: z.string().optional(),
  history: z.boolean().optional(),
  mcpServers: z.record(z.string(), serverSchema).optional(),
});

export type Config = z.infer<typeof configSchema>;
export type ServerConfig = z.infer<typeof serverSchema>;
export type Profile = z.infer<typeof profileSchema>;

export function configPath(): string {
  return join(ownFolder('CONFIG'), 'config.json');
}

/** The person's settings, and every mistake in them. */
export async function examineConfig(): Promise<{ config: Config; problems: string[] }> {
  if (!existsSync(configPath())) return { config: {}, problems: [] };
  let json: unknown;
  try {
    json = JSON.parse(await readText(configPath()));
  } catch (thrown) {
    // The parser's own message repeats the text, in which someone may have put a key.
    const place = /position \d+/.exec((thrown as Error).message)?.[0];
    return {
      config: {},
      problems: [thrown instanceof UsageError ? thrown.message : `It is not JSON${place ? `, at ${place}` : ''}.`],
    };
  }
  const { data: config = {}, error } = configSchema.safeParse(json);
  const problems = error?.issues.map(({ path, message }) => `${path.join('.') || 'At its top'}: ${message}.`) ?? [];
  if (config.profile !== undefined && !own(config.profiles ?? {}, config.profile))
    problems.push(noProfile(config.profile, config));
  for (const name of Object.keys(config.mcpServers ?? {})) {
    const problem = serverNameProblem(name);
    if (problem) problems.push(`mcpServers.${name}: ${problem}`);
  }
  return { config, problems };
}

export async function readConfig(): Promise<Config> {
  const { config, problems } = await examineConfig();
  if (problems.length) throw new UsageError(`${configPath()} cannot be used. ${problems.join(' ')}`);
  return config;
}

function noProfile(name: string, { profiles = {} }: Config): string {
  const names = Object.keys(profiles);
  return `There is no profile \`${name}\`. ${names.length ? `There is ${listNames(names)}.` : `Profiles stand in ${configPath()}.`}`;
}

/** The profile that is named, or else the usual one. */
export function profileOf(config: Config, named?: string): { name?: string; profile: Profile } {
  const name = named ?? (process.env.PARLANCE_PROFILE || config.profile);
  const profile = name === undefined ? {} : own(config.profiles ?? {}, name);
  if (!profile) throw new UsageError(noProfile(name!, config));
  return { name, profile };
}
