import { own } from '../../core/base/json.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Host } from '../host.ts';

export type ProtocolName =
  'openai' | 'anthropic' | 'google' | 'cohere' | 'openrouter' | 'groq' | 'azure' | 'compatible';

export interface Provider {
  label: string;
  /** A `hosted` provider needs a key, a `server` is the person's own, `device` runs in the page, and `none` is no model. */
  kind: 'hosted' | 'server' | 'device' | 'none';
  protocol?: ProtocolName;
  /** Absent where everyone's address is their own. */
  baseUrl?: string;
  /** Shows the form of an address that has no usual value. */
  sampleUrl?: string;
  /** The environment variables that usually hold the key, in order of preference. */
  keyVariables?: string[];
  /** The environment variable that usually holds an address of one's own. */
  urlVariable?: string;
  /** Where a person gets a key. */
  keysUrl?: string;
  /** What a bare `@model provider` means until the person chooses. */
  defaultModel?: string;
}

export const providers: Record<ProviderId, Provider> = {
  openai: {
    label: 'OpenAI',
    kind: 'hosted',
    protocol: 'openai',
    baseUrl: 'https://api.openai.com/v1',
    keyVariables: ['OPENAI_API_KEY'],
    urlVariable: 'OPENAI_BASE_URL',
    keysUrl: 'https://platform.openai.com/api-keys',
    defaultModel: 'gpt-5.4-mini',
  },
  anthropic: {
    label: 'Anthropic',
    kind: 'hosted',
    protocol: 'anthropic',
    baseUrl: 'https://api.anthropic.com/v1',
    keyVariables: ['ANTHROPIC_API_KEY'],
    urlVariable: 'ANTHROPIC_BASE_URL',
    keysUrl: 'https://console.anthropic.com/settings/keys',
    defaultModel: 'claude-haiku-4-5',
  },
  google: {
    label: 'Google',
    kind: 'hosted',
    protocol: 'google',
    baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
    keyVariables: ['GOOGLE_GENERATIVE_AI_API_KEY', 'GEMINI_API_KEY', 'GOOGLE_API_KEY'],
    keysUrl: 'https://aistudio.google.com/apikey',
    defaultModel: 'gemini-3.8-flash',
  },
  cohere: {
    label: 'Cohere',
    kind: 'hosted',
    protocol: 'cohere',
    baseUrl: 'https://api.cohere.com/v2',
    keyVariables: ['COHERE_API_KEY', 'CO_API_KEY'],
    keysUrl: 'https://dashboard.cohere.com/api-keys',
    defaultModel: 'command-a-03-2025',
  },
  openrouter: {
    label: 'OpenRouter',
    kind: 'hosted',
    protocol: 'openrouter',
    baseUrl: 'https://openrouter.ai/api/v1',
    keyVariables: ['OPENROUTER_API_KEY'],
    keysUrl: 'https://openrouter.ai/keys',
    defaultModel: 'openai/gpt-5.4-mini',
  },
  fireworks: {
    label: 'Fireworks',
    kind: 'hosted',
    protocol: 'compatible',
    baseUrl: 'https://api.fireworks.ai/inference/v1',
    keyVariables: ['FIREWORKS_API_KEY'],
    defaultModel: 'accounts/fireworks/models/glm-5p3-flash',
  },
  dashscope: {
    label: 'DashScope',
    kind: 'hosted',
    protocol: 'compatible',
    baseUrl: 'https://dashscope-intl.aliyuncs.com/compatible-mode/v1',
    keyVariables: ['DASHSCOPE_API_KEY'],
    urlVariable: 'DASHSCOPE_BASE_URL',
    defaultModel: 'qwen3.7-plus',
  },
  groq: {
    label: 'Groq',
    kind: 'hosted',
    protocol: 'groq',
    baseUrl: 'https://api.groq.com/openai/v1',
    keyVariables: ['GROQ_API_KEY'],
    keysUrl: 'https://console.groq.com/keys',
    defaultModel: 'openai/gpt-oss-120b',
  },
  azure: {
    label: 'Azure OpenAI',
    kind: 'hosted',
    protocol: 'azure',
    sampleUrl: 'https://your-resource.openai.azure.com/openai/v1',
    keyVariables: ['AZURE_OPENAI_API_KEY', 'AZURE_API_KEY'],
    urlVariable: 'AZURE_OPENAI_ENDPOINT',
  },
  ollama: {
    label: 'Ollama',
    kind: 'server',
    protocol: 'compatible',
    baseUrl: 'http://localhost:11434/v1',
    defaultModel: 'llama3.2',
  },
  lmstudio: { label: 'LM Studio', kind: 'server', protocol: 'compatible', baseUrl: 'http://localhost:1234/v1' },
  llamacpp: {
    label: 'llama.cpp',
    kind: 'server',
    protocol: 'compatible',
    baseUrl: 'http://localhost:8080/v1',
    keyVariables: ['LLAMA_API_KEY'],
    // A server that has loaded one model answers to any name.
    defaultModel: 'default',
  },
  custom: {
    label: 'Your server',
    kind: 'server',
    protocol: 'compatible',
    sampleUrl: 'https://example.com/v1',
    keyVariables: ['PARLANCE_API_KEY'],
    urlVariable: 'PARLANCE_BASE_URL',
  },
  paste: { label: 'Copy and paste', kind: 'none' },
  device: { label: 'On this device', kind: 'device', defaultModel: 'qwen3-0.6b' },
  browser: { label: 'This browser’s model', kind: 'device', defaultModel: 'default' },
  echo: { label: 'Echo', kind: 'none' },
};

export interface ModelName {
  provider: ProviderId;
  id?: string;
}

/** Reads `provider` or `provider/id`, in which the id may hold further slashes. */
export function parseModelName(name: string): ModelName | undefined {
  const [provider = '', ...rest] = name.split('/');
  if (!own(providers, provider)) return undefined;
  return { provider: provider as ProviderId, id: rest.join('/') || undefined };
}

/** Fills in a bare provider's id: the person's choice for it, or else the usual one. */
export function fullModelName(name: string, connections: Host['connections']): string {
  const parsed = parseModelName(name);
  if (!parsed) return name;
  const { kind, defaultModel } = providers[parsed.provider];
  const id = kind !== 'none' && (parsed.id || connections(parsed.provider).model || defaultModel);
  return id ? `${parsed.provider}/${id}` : parsed.provider;
}
