import { resolvePath } from '../../base/files.ts';
import type { JsonObject } from '../../base/json.ts';
import { limits } from '../../base/limits.ts';
import { segmentAt } from '../../base/sources.ts';
import { nearest } from '../../base/suggest.ts';
import { suggest } from '../../expression/context.ts';
import type { Word } from '../../syntax/ast.ts';
import { BadSchema, fromSchema } from '../../types/from-schema.ts';
import { either } from '../../types/kinds.ts';
import { toSchema } from '../../types/to-schema.ts';
import { anyType, listOf, type Type } from '../../types/type.ts';
import { withoutCases, type Checker, type CheckOptions } from '../checks/checker.ts';
import { readBuiltin, templateFolders, templateNames } from '../checks/expand.ts';
import { readFile } from '../checks/files.ts';
import type { Action, Flow, Program } from '../program.ts';
import { useTool } from './tools.ts';

export type CheckSource = (source: string, options: CheckOptions) => Program;

/** What a `@call` or an `@agent` names, with its types in the terms of this file. */
export interface Callee extends Omit<Action, 'args'> {
  takes: Type;
  gives: Type;
}

/** A schema that our types cannot express is left to the check at run time. */
function typeOf(schema: JsonObject | undefined, { types }: Checker): Type {
  try {
    return schema ? fromSchema(schema, types, () => {}) : anyType;
  } catch (thrown) {
    if (thrown instanceof BadSchema) return anyType;
    throw thrown;
  }
}

export function toolCallee(name: Word, checker: Checker): Callee | undefined {
  const spec = useTool(name, checker);
  return spec && { name: spec.name, takes: typeOf(spec.parameters, checker), gives: typeOf(spec.returns, checker) };
}

export function agentCallee(name: Word, checker: Checker, check: CheckSource): Callee | undefined {
  const program = checkAgent(name, checker, check);
  if (!program) return undefined;
  for (const path of program.uses) checker.uses.add(path);
  for (const path of program.searched) checker.searched.add(path);
  checker.hashed.push(program.specHash);
  const here = (type: Type): Type => (type === anyType ? type : typeOf(toSchema(type, program.types), checker));
  const fields = program.inputs.map(({ name, type, required, undeclared }) => ({
    name,
    type: undeclared ? anyType : here(type),
    optional: !required,
  }));
  return { name: program.path, program, takes: { kind: 'object', fields }, gives: here(resultType(program)) };
}

function resultType({ main, flow, ground }: Program): Type {
  return !flow || ground || main.output.form !== 'text' ? main.output.type : typeOfTasks(flow);
}

/** What a file's tasks come to, if it gives them no type of its own. */
export function typeOfTasks(flow: Flow): Type {
  if (flow.result) return anyType;
  const tasks = [...flow.tasks.values()].filter(({ id }) => id !== 'END');
  const last = Math.max(
    0,
    tasks.findLastIndex(({ choosers, needs }) => !choosers.length && !needs.length),
  );
  return either(...tasks.slice(last).map(({ each, output }) => (each ? listOf(output.type) : output.type)));
}

/** Where `@agent name` looks from the file `from`, the nearest first. */
export function agentPaths(name: string, from: string): string[] {
  // A name cannot hold the hyphens that a file's often has.
  const stems = [name, name.replaceAll('_', '-')];
  return templateFolders(from).flatMap((folder) => stems.map((stem) => resolvePath(folder, `${stem}.parl`)));
}

function checkAgent(name: Word, checker: Checker, check: CheckSource): Program | undefined {
  const { reporter, files, options } = checker;
  const from = segmentAt(checker, name.from).path;
  const own = agentPaths(name.text, from).find((each) => each === checker.path || files.read(each) !== undefined);
  const builtin = own ? undefined : readBuiltin(name.text.replaceAll('_', '-'), name, checker);
  const path = own ?? builtin?.path;
  if (!path) {
    const near = nearest(
      name.text,
      templateNames(from, files.list()).map((stem) => stem.replaceAll('-', '_')),
    );
    return void suggest(reporter.report('unknown-agent', name, name.text, near), near);
  }
  const { paths: outer = [], checked = checker.agents } = options.callers ?? {};
  const paths = [...outer, checker.path];
  if (paths.includes(path))
    return void reporter.report('circular-agent', name, [...paths.slice(paths.indexOf(path)), path]);
  if (paths.length > limits.agentDepth) return void reporter.report('agents-too-deep', name);
  const file = builtin ?? readFile(path, name, checker);
  if (!file) return undefined;
  const key = `${paths.length} ${path}`;
  const quietly = {
    onSight: undefined,
    onFile: undefined,
    onRead: undefined,
    onTerm: undefined,
    visitTable: withoutCases(options.visitTable),
    isTemplate: false,
  };
  if (!checked.has(key))
    checked.set(key, check(file.text, { ...options, ...quietly, path, callers: { paths, checked } }));
  const program = checked.get(key)!;
  const error = program.diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return program;
  reporter.report('broken-agent', name, error.file, error.line, error.message).cause = error.cause ?? error.code;
  return undefined;
}
