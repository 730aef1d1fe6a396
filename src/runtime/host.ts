import type { Json } from '../core/base/json.ts';
import type { Problem } from '../core/base/problem.ts';
import type { Message } from '../core/base/message.ts';
import type { ProviderId } from '../core/base/settings.ts';
import type { CachedReply, Cap, ConnectionSettings } from '../core/records/settings.ts';
import type { Clock } from './clock.ts';
import type { DeviceEngine } from './providers/device/engine.ts';
import type { Sender } from './providers/exchange.ts';
import type { GivenModel } from './providers/given-model.ts';
import type { VectorCache } from './retrieval/vector-cache.ts';
import type { OutsideTool, Proposal, ToolUse, ValueStore } from './tools/tool.ts';

/** How to reach one provider. It comes from the person, never from a file. */
export interface Connection extends ConnectionSettings {
  key?: string;
  /** For `device` and `browser`, in a page: the ids of the models that are there. */
  held?: readonly string[];
  /** In a page: a local server that the person has never chosen. It needs no key, so any file could otherwise call it. */
  isUnchosen?: boolean;
  /** For `custom`, in the library: a model object of the caller's. */
  given?: GivenModel;
}

/** What a run may put to the person. A host with nobody to ask leaves the question out. */
export interface Questions {
  /** For Copy and paste: shows the messages, and gives the reply that was pasted back. `why` is the request's. */
  reply?(messages: readonly Message[], signal: AbortSignal, why: string): Promise<string>;
  /** Whether to make the next call, or those of a whole list, which would take the run past its cap. */
  goOn?(spent: Cap, next: Cap, signal: AbortSignal): Promise<boolean>;
  /** Whether a tool may reach the network or a server. Without it, none may. */
  approve?(use: ToolUse, signal: AbortSignal): Promise<boolean>;
  /** The result of a tool that has nothing behind it, or the answer to `ask`, as the person wrote it. */
  result?(use: ToolUse, signal: AbortSignal): Promise<string>;
  /** Shows a file, writes it if the person accepts, and says whether they did. */
  save?(proposal: Proposal, signal: AbortSignal): Promise<boolean>;
  /** With it, a run steps through its tasks: each waits here for what is to become of its result. */
  review?(task: Reviewed, signal: AbortSignal): Promise<Review>;
}

export interface Reviewed {
  id: string;
  /** Absent if it failed. */
  value?: Json;
  /** Why it failed, or why the person's edit was not taken. */
  problem?: Problem;
  /** It has a model to tell what should be different. */
  takesFeedback: boolean;
}

export type Review =
  { action: 'accept' | 'skip' } | { action: 'retry'; feedback: string } | { action: 'edit'; text: string };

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
  /** The embedding model that the person chose, and where its vectors are kept. */
  embeddings?: { model?(): Promise<string | undefined>; cache?: VectorCache };
  tools?: readonly OutsideTool[];
  /** Without it, values last for the run. */
  store?: ValueStore;
  /** The addresses that a host name leads to, where those can be known. `fetch` goes to no private one. */
  lookUp?(hostname: string): Promise<string[]>;
  page?: PageFacts;
  /** Loads what runs the models that `device` holds. */
  device?(): Promise<DeviceEngine>;
  /** Sends to the browser's own model. */
  browserModel?: Sender;
}
