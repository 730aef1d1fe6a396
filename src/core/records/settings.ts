import type { ModelSettings } from '../base/settings.ts';
import type { ReplyEvent } from './run.ts';

/** What the person has said about one provider. Its key is kept apart, as a `Secret`. */
export interface ConnectionSettings {
  /** Only where it differs from the provider's usual address. */
  baseUrl?: string;
  /** The id that a bare `@model provider` means. */
  model?: string;
  /** Set, on one connection, if audio is to be transcribed there. Empty for its usual speech model. */
  speechModel?: string;
}

/** A run pauses and asks before it passes either number. */
export interface Cap {
  calls: number;
  tokens: number;
}

export interface ModelPreferences {
  /** `provider/id`, for files that name no model. */
  model?: string;
  /** By provider. */
  connections: Record<string, ConnectionSettings>;
  cap?: Cap;
  /** Named settings, which count wherever a file sets nothing. */
  profiles?: Record<string, ModelSettings>;
  /** The one in use. */
  profile?: string;
  /** How long a reply is used again. 0 turns the cache off. */
  cacheHours?: number;
}

export const defaultCacheHours = 24;

/** A reply, under the hash of its request. */
export interface CachedReply {
  at: number;
  text: string;
  reasoning?: string;
  /** The provider was sent the schema, so the reply is in its dialect. */
  structured: boolean;
  /** Of a case, whose failures are cached too, and whose costs are compared as if nothing were. */
  original?: Pick<ReplyEvent, 'finish' | 'error' | 'usage' | 'cost' | 'tookMs'> & { model: string };
}

/** A key, good only for the origin at which it was entered. */
export interface Secret {
  connectionId: string;
  origin: string;
  key: string;
}
