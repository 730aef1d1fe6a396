/** What the person has said about one provider. Its key is kept apart, as a `Secret`. */
export interface ConnectionSettings {
  /** Only where it differs from the provider's usual address. */
  baseUrl?: string;
  /** The id that a bare `@model provider` means. */
  model?: string;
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
}

/** A key, good only for the origin at which it was entered. */
export interface Secret {
  connectionId: string;
  origin: string;
  key: string;
}
