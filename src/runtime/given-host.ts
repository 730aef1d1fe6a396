import type { Host } from './host.ts';
import { givenId, type GivenModel } from './providers/given-model.ts';

/** A host that also has this model, and the name by which a run asks for it. */
export function withGivenModel(host: Host, given: GivenModel): { host: Host; model: string } {
  const connections: Host['connections'] = (provider) => ({
    ...host.connections(provider),
    ...(provider === 'custom' && { given }),
  });
  return { host: { ...host, connections }, model: `custom/${givenId(given)}` };
}
