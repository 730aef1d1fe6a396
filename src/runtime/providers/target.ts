import type { Problem } from '../../core/base/problem.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { readAddress } from './address.ts';
import { givenId, type GivenModel } from './given-model.ts';
import { fullModelName, parseModelName, providers, type ProtocolName } from './table.ts';

/** A provider's server, with all that is needed to reach it. */
export interface Endpoint {
  provider: ProviderId;
  protocol: ProtocolName;
  baseUrl: string;
  /** Empty when there is none. It is never undefined, or the SDK would look for one in the environment. */
  key: string;
}

export interface RemoteTarget extends Endpoint {
  /** `provider/id`, as it is recorded. */
  name: string;
  id: string;
}

/** The browser's own model, or a model file that this device holds, whose id stands for that file's bytes alone. */
export interface DeviceTarget {
  provider: 'device' | 'browser';
  name: string;
  id: string;
}

export interface GivenTarget {
  provider: 'custom';
  name: string;
  id: string;
  model: GivenModel;
}

export type Target = RemoteTarget | DeviceTarget | GivenTarget | { provider: 'echo' | 'paste'; name: string };

/** As against Echo, and a person who pastes. */
export function isModel(target: Target): target is RemoteTarget | DeviceTarget | GivenTarget {
  return 'id' in target;
}

export function isProblem(value: object): value is Problem {
  return 'code' in value && 'message' in value;
}

export function findEndpoint(provider: ProviderId, connections: Host['connections']): Endpoint | Problem {
  const { protocol = 'compatible', kind, baseUrl: usual } = providers[provider];
  const connection = connections(provider);
  const address = connection.baseUrl || usual;
  if (!address) return problems.noAddress(provider);
  const baseUrl = readAddress(provider, address);
  if (!baseUrl) return problems.badAddress(provider);
  const key = connection.key?.trim() ?? '';
  // At another address there may be a gateway that holds the key itself.
  if (!key && kind === 'hosted' && (!usual || baseUrl === usual)) return problems.noKey(provider);
  if (/[^\x20-\x7e]/.test(key)) return problems.badKey(provider);
  return { provider, protocol, baseUrl, key };
}

/** What a model's name stands for, or what the person has yet to supply. */
export function findTarget(model: string, connections: Host['connections']): Target | Problem {
  const name = fullModelName(model, connections);
  const parsed = parseModelName(name);
  if (!parsed) return problems.unknownProvider(name);
  const { provider, id } = parsed;
  if (provider === 'echo' || provider === 'paste') return { provider, name };
  if ((provider === 'device' || provider === 'browser') && id) {
    const { held } = connections(provider);
    if (held?.includes(id)) return { provider, name, id };
    if (provider === 'browser') return problems.noBrowserModel();
    return held ? problems.notOnDevice(id) : problems.playgroundOnly();
  }
  const { given } = connections(provider);
  if (given && id === givenId(given))
    return typeof given.doStream === 'function' ? { provider: 'custom', name, id, model: given } : problems.notAModel();
  const endpoint = findEndpoint(provider, connections);
  if (isProblem(endpoint)) return endpoint;
  if (connections(provider).isUnchosen) return problems.notChosen(provider);
  return id ? { ...endpoint, name, id } : problems.noModelId(provider);
}
