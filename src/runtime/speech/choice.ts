import type { Problem } from '../../core/base/problem.ts';
import { providerIds, type ProviderId } from '../../core/base/settings.ts';
import type { Host } from '../host.ts';
import { cannotTranscribe } from '../problems.ts';
import { parseModelName, type ModelName } from '../providers/table.ts';
import { findEndpoint, isProblem, type RemoteTarget } from '../providers/target.ts';

/** The providers that can be asked, each with its usual model. A server that has loaded one answers to any name. */
export const speechModels: Partial<Record<ProviderId, string>> = {
  openai: 'gpt-transcribe',
  // Its turbo model does not translate.
  groq: 'whisper-large-v3',
  openrouter: 'openai/whisper-large-v3',
  llamacpp: 'whisper-1',
  custom: 'whisper-1',
};

/** Where the usual model does not translate. */
const translators: typeof speechModels = { openai: 'whisper-1' };

export function chosenSpeechProvider(connections: Host['connections']): ProviderId | undefined {
  return providerIds.find((provider) => connections(provider).speechModel !== undefined);
}

/**
 * Where a recording may go with no question asked: to the connection that the person chose for audio, or else to that
 * of the run's own model. Never to another for which there happens to be a key.
 */
export function speechProvider(runModel: string | undefined, connections: Host['connections']): ProviderId | undefined {
  return chosenSpeechProvider(connections) ?? parseModelName(runModel ?? '')?.provider;
}

export function speechTarget(
  { provider, id: named }: Partial<ModelName>,
  connections: Host['connections'],
  translate = false,
): RemoteTarget | Problem {
  if (!provider || !speechModels[provider]) return cannotTranscribe(provider);
  const endpoint = findEndpoint(provider, connections);
  const id =
    named || connections(provider).speechModel || (translate && translators[provider]) || speechModels[provider];
  return isProblem(endpoint) ? endpoint : { ...endpoint, id, name: `${provider}/${id}` };
}
