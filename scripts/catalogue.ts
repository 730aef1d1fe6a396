// Writes the catalogue of hosted models from two public tables. Given two paths, it reads those and fetches nothing.

import { readFileSync, writeFileSync } from 'node:fs';
import type { ModelFacts, Price } from '../src/runtime/providers/model-facts.ts';
import { isChatModel } from '../src/runtime/providers/model-info.ts';

const target = 'src/runtime/providers/catalogue.json';
const addresses = [
  'https://models.dev/api.json',
  'https://raw.githubusercontent.com/BerriAI/litellm/main/model_prices_and_context_window.json',
];
const credit = 'Facts from models.dev (MIT, © models.dev) and the model table of LiteLLM (MIT, © Berri AI).';

/** Each of our providers: its name at models.dev, and what LiteLLM puts before its models' names. */
const names = {
  openai: ['openai', ''],
  anthropic: ['anthropic', ''],
  google: ['google', 'gemini/'],
  cohere: ['cohere', ''],
  openrouter: ['openrouter', 'openrouter/'],
  fireworks: ['fireworks-ai', 'fireworks_ai/'],
  dashscope: ['alibaba', 'dashscope/'],
  groq: ['groq', 'groq/'],
  azure: ['azure', 'azure/'],
} as const;

interface Cost {
  input: number;
  output: number;
  cache_read?: number;
  cache_write?: number;
}

interface DevModel {
  id: string;
  release_date: string;
  status?: string;
  reasoning: boolean;
  reasoning_options?: { type: string; values?: string[]; min?: number; max?: number }[];
  temperature?: boolean;
  tool_call: boolean;
  structured_output?: boolean;
  modalities: { input: string[]; output: string[] };
  limit: { context: number; output: number };
  cost?: Cost & { tiers?: (Cost & { tier: { type: string; size: number } })[] };
}

interface LiteModel {
  litellm_provider?: string;
  deprecation_date?: string;
  supports_sampling_params?: boolean;
  supports_adaptive_thinking?: boolean;
}

function priceOf({ input, output, cache_read: cacheRead, cache_write: cacheWrite }: Cost): Price {
  return { input, output, cacheRead, cacheWrite: cacheWrite || undefined };
}

function reasoningOf(provider: string, model: DevModel, lite: LiteModel): ModelFacts['reasoning'] {
  if (!model.reasoning) return undefined;
  const [effort, tokens, toggle] = ['effort', 'budget_tokens', 'toggle'].map((type) =>
    model.reasoning_options?.find((option) => option.type === type),
  );
  const efforts = effort?.values?.filter((value) => value && value !== 'none');
  const budget = tokens && { min: tokens.min, max: tokens.max };
  if (provider !== 'anthropic')
    return { efforts, budget, canBeOff: !!toggle || effort?.values?.includes('none') || undefined };
  // Anthropic's own package knows which models cannot be turned off. An effort is sent with adaptive thinking only.
  return { ...(lite.supports_adaptive_thinking || !budget ? { efforts } : { budget }), canBeOff: true };
}

function factsOf(provider: string, model: DevModel, lite: LiteModel = {}): ModelFacts {
  const { cost, limit } = model;
  const tiers = cost?.tiers?.filter(({ tier }) => tier.type === 'context');
  return {
    context: limit.context || undefined,
    maxOutput: limit.output || undefined,
    price: cost && priceOf(cost),
    longPrices: tiers?.map((each) => ({ above: each.tier.size, ...priceOf(each) })),
    reasoning: reasoningOf(provider, model, lite),
    noSampling: model.temperature === false || lite.supports_sampling_params === false || undefined,
    noTools: !model.tool_call || undefined,
    noSchemas: model.structured_output === false || undefined,
    isDeprecated: model.status === 'deprecated' || undefined,
    retires: lite.deprecation_date,
  };
}

function isChat({ id, modalities: { input, output } }: DevModel): boolean {
  return input.includes('text') && output.join() === 'text' && isChatModel(id);
}

async function read<Table>(path: string | undefined, address: string): Promise<Table> {
  return JSON.parse(path ? readFileSync(path, 'utf8') : await (await fetch(address)).text());
}

/** One entry to a line, so that a refresh reads as a diff. */
function lines(entries: [string, string][]): string {
  return `{\n${entries.map(([key, text]) => `${JSON.stringify(key)}:${text}`).join(',\n')}\n}`;
}

export async function main([devPath, litePath]: string[]): Promise<void> {
  const dev = await read<Record<string, { models: Record<string, DevModel> }>>(devPath, addresses[0]!);
  const lite = await read<Record<string, LiteModel>>(litePath, addresses[1]!);
  const providers = Object.entries(names).map(([provider, [devName, prefix]]): [string, string] => {
    const chat = Object.values(dev[devName]!.models)
      .filter(isChat)
      .sort((a, b) => b.release_date.localeCompare(a.release_date) || a.id.localeCompare(b.id))
      .map((model) => [model.id, factsOf(provider, model, lite[prefix + model.id])] as const);
    return [provider, lines(chat.map(([id, facts]) => [id, JSON.stringify(facts)]))];
  });
  // Of models for speech and embeddings, only the date matters.
  const retirements = Object.entries(names).flatMap(([provider, [, prefix]]) =>
    Object.entries(lite).flatMap(([name, { litellm_provider: owner = '', deprecation_date: date }]) =>
      date && (prefix ? name.startsWith(prefix) : owner.startsWith(provider)) && /embed|whisper|transcribe/.test(name)
        ? [[`${provider}/${name.slice(prefix.length)}`, JSON.stringify(date)] satisfies [string, string]]
        : [],
    ),
  );
  const top: [string, string][] = [
    ['credit', JSON.stringify(credit)],
    ['written', JSON.stringify(new Date().toISOString().slice(0, 10))],
    ['chat', lines(providers)],
    ['othersRetire', lines(retirements)],
  ];
  writeFileSync(target, `${lines(top)}\n`);
}
