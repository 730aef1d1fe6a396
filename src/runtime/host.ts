import type { Message } from '../core/base/message.ts';
import type { ProviderId } from '../core/base/settings.ts';
import type { CachedReply, Cap, ConnectionSettings } from '../core/records/settings.ts';
import type { Clock } from './clock.ts';

/** How to reach one provider. It comes from the person, never from a file. */
export interface Connection extends ConnectionSettings {
  key?: string;
}

/** What a run may put to the person. A host with nobody to ask leaves the question out. */
export interface Questions {
  /** For Copy and paste: shows the messages, and gives the reply that was pasted back. `why` is the request's. */
  reply?(messages: readonly Message[], signal: AbortSignal, why: string): Promise<string>;
  /** Whether to make a call of about `nextTokens`, which would take the run past its cap. */
  goOn?(spent: Cap, nextTokens: number, signal: AbortSignal): Promise<boolean>;
}

/** A browser tells a script nothing of why a request failed, so a page adds what it can find out. */
export interface PageFacts {
  origin: string;
  isOffline(): boolean;
  isLoopbackDenied(): Promise<boolean>;
}

/** Neither method rejects: a cache that fails is an empty one. */
export interface ReplyCache {
  lifetimeMs: number;
  get(key: string): Promise<CachedReply | undefined>;
  put(key: string, reply: CachedReply): Promise<void>;
}

/** Every effect that a run has. The page and the command line differ only in this. */
export interface Host {
  fetch: typeof fetch;
  clock: Clock;
  connections(provider: ProviderId): Connection;
  ask: Questions;
  cache?: ReplyCache;
  page?: PageFacts;
}
