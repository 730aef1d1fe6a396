import type { Json, JsonObject } from '../../core/base/json.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import type { ToolSpec } from '../../core/directives/tools.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';

/** A tool of an MCP server, or a function that a caller of the library gave. */
export interface OutsideTool {
  spec: ToolSpec;
  /** The person is asked before each call, unless they have allowed it. */
  needsApproval: boolean;
  /** Is given arguments that fit its schema. It throws to fail, with a message that the model may be shown. */
  run(args: JsonObject, signal: AbortSignal): Promise<Json>;
}

/** One use of a tool, as it is put to the person. */
export interface ToolUse {
  spec: ToolSpec;
  args: JsonObject;
  /** This call was sent before and got no answer, so it may already have taken effect. */
  outcomeUnknown?: true;
}

/** A tool throws this if its call may have been carried out, though there is no result. */
export class OutcomeUnknown extends Error {}

/** The model in use, and the patience of a `@call`. */
export type CallSettings = Pick<ModelSettings, 'model' | 'timeoutMs' | 'retries'>;

/** A file that `save` would write. Its path is from the workspace's root, and is a valid one. */
export interface Proposal {
  path: string;
  /** Absent for a new file. */
  before?: string;
  after: string;
}

/** What `store` and `recall` keep between the runs of one workspace. */
export interface ValueStore {
  get(key: string): Promise<Json | undefined>;
  set(key: string, value: Json): Promise<void>;
  /** Does the work while no other process or tab changes that value. */
  lock?(key: string, work: () => Promise<Json>): Promise<Json>;
}

/** Where a prompt stands, for the tools that name files. */
export interface PromptPlace {
  path: string;
  workspace: Workspace;
}

export function memoryStore(): ValueStore {
  const values = new Map<string, Json>();
  return { get: async (key) => values.get(key), set: async (key, value) => void values.set(key, value) };
}
