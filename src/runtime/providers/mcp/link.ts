import type { Transport } from '@modelcontextprotocol/client';

/** One way to reach an MCP server. */
export interface Link {
  /** A new transport, for one session. */
  open(): Transport & { terminateSession?(): Promise<void> };
  /** What no result or message may repeat. */
  secrets: string[];
  /** The last that a server said of itself, for when it has gone without an answer. */
  lastWords?(): string;
}

/** A failure that a link has put into words. They follow "The server `name`". */
export class LinkError extends Error {}

/** The server turned the request down, and so did nothing with it. */
export class RequestRefused extends LinkError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** The server has forgotten the session, and so did nothing with the request. */
export class SessionLost extends LinkError {}
