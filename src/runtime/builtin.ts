import judge from '../builtins/judge.parl?raw';
import repair from '../builtins/repair.parl?raw';
import tools from '../builtins/tools.parl?raw';
import type { JsonObject } from '../core/base/json.ts';
import { check } from '../core/compiler/check.ts';
import { engines } from '../core/compiler/engines.ts';
import type { Program } from '../core/compiler/program.ts';
import { prepare, type Prepared } from '../core/compiler/render.ts';

const sources = { judge, repair, tools };
const programs: Partial<Record<keyof typeof sources, Program>> = {};

/** One of our own prompts, filled with these inputs. */
export function builtinPrompt(name: keyof typeof sources, inputs: JsonObject): Prepared {
  programs[name] ??= check(sources[name], { path: `${name}.parl`, ...engines });
  return prepare(programs[name], inputs, engines);
}
