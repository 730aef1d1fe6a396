// Dotprompt's names for ours, which the importer and the exporter share.

import { own } from '../../../core/base/json.ts';

export const configKeys = {
  temperature: 'temperature',
  topP: 'topP',
  topK: 'topK',
  maxOutputTokens: 'maxTokens',
  stopSequences: 'stop',
  seed: 'seed',
} as const;

const providersByPlugin: Record<string, string> = { googleai: 'google', vertexai: 'google', 'azure-openai': 'azure' };

export function providerOf(plugin: string): string {
  return own(providersByPlugin, plugin) ?? plugin;
}

export function pluginOf(provider: string): string {
  return Object.keys(providersByPlugin).find((plugin) => providersByPlugin[plugin] === provider) ?? provider;
}
