import type { MCPClientConfig } from '@ai-sdk/mcp';

/** One way to reach an MCP server. */
export interface Link {
  /** A new transport, for one session. */
  open(): MCPClientConfig['transport'];
  /** What no result or message may repeat. */
  secrets: string[];
  /** The last that a server said of itself, for when it has gone without an answer. */
  lastWords?(): string;
}

/** A failure that a link has put into words. They follow "The server `name`". */
export class LinkError extends Error {}

/** The server turned the request down, and so did nothing with it. */
export class RequestRefused extends LinkError {}

/** The server has forgotten the session, and so did nothing with the request. */
export class SessionLost extends LinkError {}
