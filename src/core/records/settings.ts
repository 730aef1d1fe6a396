import type { z } from 'zod';
import type { capSchema } from './event-schemas.ts';
import type { cachedReplySchema, modelPreferencesSchema, secretSchema } from './schemas.ts';

export type ModelPreferences = z.infer<typeof modelPreferencesSchema>;

/** What the person has said about one provider. Its key is kept apart, as a `Secret`. */
export type ConnectionSettings = ModelPreferences['connections'][string];

/** A run pauses and asks before it passes either number. */
export type Cap = z.infer<typeof capSchema>;

export const defaultCacheHours = 24;

/** A reply, under the hash of its request. */
export type CachedReply = z.infer<typeof cachedReplySchema>;

/** A key, good only for the origin at which it was entered. */
export type Secret = z.infer<typeof secretSchema>;

/** Where a run pauses and asks, unless the person has a cap of their own. */
export const defaultCap: Cap = { calls: 25, tokens: 200_000 };
