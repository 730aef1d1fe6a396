import type { Json, JsonObject } from '../../core/base/json.ts';
import type { ToolSpec } from '../../core/directives/tools.ts';
import type { OutsideTool } from './tool.ts';

/** Is given arguments that fit the tool's schema, and gives text or any JSON. It throws to fail. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The schema, which TypeScript cannot read, says what they are.
export type ToolFunction = (args: any, signal: AbortSignal) => unknown;

export interface DescribedTool {
  description: string;
  /** JSON Schema of its arguments, which are one object. Without it there are none. */
  parameters?: object;
  /** JSON Schema of its result, by which the tasks that read it are checked. */
  returns?: object;
  run: ToolFunction;
}

/** By name. A bare function stands behind a tool that the prompt declares. */
export type FunctionTools = Readonly<Record<string, ToolFunction | DescribedTool>>;

function specOf(name: string, tool: Partial<DescribedTool>): ToolSpec {
  const { description = '', parameters = { type: 'object', properties: {} }, returns } = tool;
  const schemas = { parameters, ...(returns && { returns }) } as { parameters: JsonObject; returns?: JsonObject };
  return { name, description, ...schemas, origin: 'code' };
}

/** Those that a prompt may name without declaring them. */
export function describedSpecs(tools: FunctionTools = {}): ToolSpec[] {
  return Object.entries(tools).flatMap(([name, tool]) => (typeof tool === 'function' ? [] : specOf(name, tool)));
}

/** The run limits their time, and takes only JSON from them, as it does for every tool. */
export function functionTools(tools: FunctionTools = {}): OutsideTool[] {
  return Object.entries(tools).map(([name, tool]) => ({
    spec: specOf(name, typeof tool === 'function' ? {} : tool),
    needsApproval: false,
    async run(given, signal) {
      // A copy, or the function could change what is recorded.
      const args = structuredClone(given);
      return (await (typeof tool === 'function' ? tool(args, signal) : tool.run(args, signal))) as Json;
    },
  }));
}
