import judge from '../../builtins/judge.parl?raw';
import repair from '../../builtins/repair.parl?raw';
import tools from '../../builtins/tools.parl?raw';
import type { JsonObject } from '../../core/base/json.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { workspaceOf } from '../../core/workspace/eager.ts';

const sources = { judge, repair, tools };
const workspace = workspaceOf();

/** One of our own prompts, filled with these inputs. */
export function builtinPrompt(name: keyof typeof sources, inputs: JsonObject): Prepared {
  return workspace.prepare(workspace.check(`${name}.parl`, sources[name]), inputs);
}
