// What a model has refused of a request, so that the request can be sent again without it.

import type { JsonObject } from '../../core/base/json.ts';
import type { Failure, Prompt, Sampling } from '../providers/exchange.ts';
import { directiveOf } from '../providers/fit-settings.ts';

/** `@max_tokens` is not among them, as it bounds what a reply may cost. */
export type Droppable = Exclude<keyof Sampling, 'maxTokens'> | 'schema';

/** How servers name each part of a request. */
const mentions: Record<keyof Sampling | 'schema', RegExp> = {
  schema: /schema|grammar|response_format|structured.output/i,
  temperature: /temperature/i,
  topP: /top[_ ]?p\b/i,
  topK: /top[_ ]?k\b/i,
  maxTokens: /max_?(completion_|output_?)?tokens/i,
  stop: /\bstop(_?sequences)?\b/i,
  seed: /\bseed\b/i,
  reasoning: /reasoning|thinking|\beffort\b/i,
};

/**
 * The part that the server's words name first. A schema is also blamed where they name nothing that was sent, and
 * whatever the status: servers word that refusal in many ways, and some give it the status of another fault.
 */
export function blamedPart({ problem, said = '' }: Failure, { settings, schema }: Prompt): Droppable | undefined {
  const sent = [...(schema ? ['schema'] : []), ...Object.keys(settings)] as (keyof typeof mentions)[];
  const [named] = sent
    .filter((part) => mentions[part].test(said))
    .sort((a, b) => said.search(mentions[a]) - said.search(mentions[b]));
  if (problem.code !== 'bad-request') return named === 'schema' ? named : undefined;
  return named === 'maxTokens' ? undefined : (named ?? (schema && 'schema'));
}

export function refusalNote(model: string, part: Droppable): string {
  return part === 'schema'
    ? `\`${model}\` refused the request with its schema, so the type was given in the prompt only.`
    : `\`${model}\` refused \`${directiveOf[part]}\`, so the request was sent without it.`;
}

/** A refusal is of one value: a model that refuses a temperature of 2 may take 1. */
export function refusalKey(model: string, part: Droppable, settings: Sampling, schema?: JsonObject): string {
  return JSON.stringify([model, part, part === 'schema' ? schema : settings[part]]);
}

export function without(parts: readonly Droppable[], { settings, schema, ...rest }: Prompt): Prompt {
  const kept = Object.entries(settings).filter(([name]) => !parts.includes(name as Droppable));
  return { ...rest, settings: Object.fromEntries(kept), ...(schema && !parts.includes('schema') && { schema }) };
}
