export const reasoningLevels = ['none', 'low', 'medium', 'high'] as const;

/** What a file may say about its model. What is unset is not sent. */
export interface ModelSettings {
  /** `provider` or `provider/id`. The id may hold further slashes. */
  model?: string;
  /** Tried in order when the model before has failed for good. */
  fallbacks?: string[];
  temperature?: number;
  topP?: number;
  topK?: number;
  maxTokens?: number;
  stop?: string[];
  seed?: number;
  reasoning?: (typeof reasoningLevels)[number];
  /** How long one request may take. */
  timeoutMs?: number;
  /** How often a failed request is sent again. */
  retries?: number;
  /** How often a reply that fails its checks is asked for again. */
  repairs?: number;
  /** The most tokens that the prompt may have. */
  budget?: number;
}

/** What may stand before the slash in `@model`. */
export const providerIds = [
  'openai',
  'anthropic',
  'google',
  'cohere',
  'openrouter',
  'fireworks',
  'dashscope',
  'groq',
  'azure',
  'ollama',
  'lmstudio',
  'llamacpp',
  'custom',
  'paste',
  'device',
  'browser',
  'echo',
] as const;

export type ProviderId = (typeof providerIds)[number];

const families: [RegExp, ProviderId][] = [
  [/^(gpt|chatgpt|o\d)/i, 'openai'],
  [/^claude/i, 'anthropic'],
  [/^gemini/i, 'google'],
  [/^command/i, 'cohere'],
];

/** Whose a model is, where its name alone says so. */
export function providerOfFamily(id: string): ProviderId | undefined {
  return families.find(([pattern]) => pattern.test(id))?.[1];
}
