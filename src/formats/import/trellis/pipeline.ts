// Reads a pipeline, and mends what Trellis would refuse, so that what is written from it compiles.

import { isObject, type Json, type JsonObject } from '../../../core/base/json.ts';
import { components } from '../../../core/compiler/tasks/graph.ts';
import type { Note } from '../importer.ts';
import { listOf, mapOf, textOf, type Path, type Yaml } from './read-yaml.ts';
import { namespaces, referencesIn } from './templates.ts';

export interface Step {
  id: string;
  /** Empty for a placeholder. */
  tool: string;
  inputs: JsonObject;
  over?: Json;
  retry?: Json;
  timeout?: Json;
  /** The tasks that it reads or awaits, less those that would close a cycle. */
  needs: Set<string>;
  awaits: string[];
  /** Trellis runs it once all of the lower waves are done. */
  wave: number;
  comments: string[];
  lineOf(...path: Path): number;
}

export interface Parameter {
  /** `params` or `inputs`. */
  section: string;
  name: string;
  line: number;
  /** As Trellis names it. One of `inputs` has none. */
  type?: string;
  description?: string;
  default?: Json;
}

export interface Pipeline {
  id: string;
  goal: string;
  comments: string[];
  parameters: Parameter[];
  steps: Map<string, Step>;
}

export function noteUnknownKeys(map: JsonObject, known: string, lineOf: (key: string) => number, notes: Note[]): void {
  for (const key of Object.keys(map).filter((each) => !known.split(' ').includes(each)))
    notes.push({ line: lineOf(key), message: `\`${key}\` means nothing to Trellis either, and is left out.` });
}

/** Gives each comment to the entry that it is about, and returns those above them all. */
export function shareComments({ comments }: Yaml, entries: readonly { line: number; comments: string[] }[]): string[] {
  const above: string[] = [];
  let index = -1;
  for (const { about, text } of comments) {
    while (index + 1 < entries.length && entries[index + 1]!.line <= about) index++;
    (entries[index]?.comments ?? above).push(text);
  }
  return above;
}

export function inputsOf(root: JsonObject, lineOf: (...path: Path) => number): Parameter[] {
  return Object.entries(mapOf(root.inputs)).map(([name, value]) => ({
    section: 'inputs',
    name,
    line: lineOf('inputs', name),
    default: value,
  }));
}

/** A fragment may lack `pipeline:`, or be only a list of tasks. */
export function readPipeline(yaml: Yaml, notes: Note[]): Pipeline {
  const { value } = yaml;
  const isWhole = isObject(mapOf(value).pipeline);
  const root = mapOf(isWhole ? mapOf(value).pipeline : value);
  const lineOf = (...path: Path): number => yaml.lineOf(isWhole ? ['pipeline', ...path] : path);
  if (isWhole) noteUnknownKeys(mapOf(value), 'pipeline', (key) => yaml.lineOf([key]), notes);
  noteUnknownKeys(root, 'id goal params inputs tasks', lineOf, notes);
  for (const key of isWhole ? ['id', 'goal'] : [])
    if (root[key] == null) notes.push({ line: lineOf(), message: `The pipeline has no \`${key}\`.` });

  const params = Object.entries(mapOf(root.params)).map(([name, written]): Parameter => {
    const spec = isObject(written) ? written : written === null ? {} : { default: written };
    noteUnknownKeys(spec, 'type description default', (key) => lineOf('params', name, key), notes);
    const about = { type: textOf(spec.type) || 'string', description: textOf(spec.description).trim() };
    return { section: 'params', name, line: lineOf('params', name), ...about, default: spec.default };
  });

  const steps = new Map<string, Step>();
  const isList = Array.isArray(value);
  listOf(isList ? value : root.tasks).forEach((entry, index) => {
    const step = readStep(entry, (...path) => lineOf(...(isList ? [] : ['tasks']), index, ...path), notes);
    if (!step) return;
    const line = step.lineOf();
    if (!step.id) notes.push({ line, message: 'This task has no `id`, and was given one.' });
    else if (steps.has(step.id))
      notes.push({ line, message: `There is a task \`${step.id}\` already, so this one is renamed.` });
    if (!step.id || steps.has(step.id)) step.id = `${step.id || 'task'}_${index + 1}`;
    steps.set(step.id, step);
  });
  const comments = shareComments(
    yaml,
    Array.from(steps.values(), ({ lineOf, comments }) => ({ line: lineOf(), comments })),
  );
  if (steps.size === 0) {
    notes.push({ line: lineOf('tasks'), message: 'No task could be read, so there is a placeholder.' });
    steps.set('task', placeholder('task', lineOf));
  }
  addMissing(steps, notes);
  arrange(steps, notes);
  const parameters = [...params, ...inputsOf(root, lineOf)];
  return { id: textOf(root.id), goal: textOf(root.goal).trim(), comments, parameters, steps };
}

function placeholder(id: string, lineOf: Step['lineOf']): Step {
  const comments = ['A placeholder: say what it should do.'];
  return { id, tool: '', inputs: {}, needs: new Set(), awaits: [], wave: 0, comments, lineOf };
}

function readStep(entry: Json, lineOf: Step['lineOf'], notes: Note[]): Step | undefined {
  const note = (message: string, ...path: Path): undefined => void notes.push({ line: lineOf(...path), message });
  if (!isObject(entry)) return note('This is no task, and is left out.');
  noteUnknownKeys(entry, 'id tool inputs parallel_over await retry timeout', lineOf, notes);
  const { retry, timeout } = entry;
  const [id, tool, inputs] = [textOf(entry.id), textOf(entry.tool), mapOf(entry.inputs)];
  const over = entry.parallel_over ?? undefined;
  if (!tool) note('This task has no `tool`, so a model is asked to do it.');
  if (entry.inputs != null && !isObject(entry.inputs)) note('`inputs` is no map, and is left out.', 'inputs');
  if (tool === 'compute' && inputs.function == null) note('`compute` is given no `function`.', 'tool');
  const references = referencesIn([inputs, over ?? null]).map(([first]) => first!);
  if (over !== undefined && !references.includes('item')) note('Nothing here reads `{{item}}`.', 'parallel_over');
  const awaits = listOf(entry.await).map(textOf);
  const needs = new Set([...references.filter((first) => !namespaces.has(first)), ...awaits]);
  return { id, tool, inputs, over, retry, timeout, needs, awaits, wave: 0, comments: [], lineOf };
}

function addMissing(steps: Map<string, Step>, notes: Note[]): void {
  for (const { needs, lineOf } of [...steps.values()]) {
    for (const id of [...needs].filter((each) => !steps.has(each))) {
      notes.push({
        line: lineOf(),
        message: `No task \`${id}\` is defined, so it has a placeholder for you to fill in.`,
      });
      steps.set(
        id,
        placeholder(id, () => lineOf()),
      );
    }
  }
}

/** Breaks each cycle where a task needs one that is not above it, and finds the waves. */
export function arrange(steps: ReadonlyMap<string, Pick<Step, 'needs' | 'wave' | 'lineOf'>>, notes: Note[]): void {
  const ids = [...steps.keys()];
  const places = new Map(ids.map((id, index) => [id, index]));
  const needsOf = (id: string): string[] => [...steps.get(id)!.needs];
  for (const group of components(ids, needsOf)) {
    const members = new Set(group);
    for (const id of group) {
      const { needs, lineOf } = steps.get(id)!;
      for (const other of needsOf(id).filter((each) => members.has(each) && places.get(each)! >= places.get(id)!)) {
        needs.delete(other);
        notes.push({
          line: lineOf(),
          message: `\`${id}\` needs \`${other}\` in a cycle, so it no longer waits for it.`,
        });
      }
    }
  }
  for (const [id] of components(ids, needsOf).reverse())
    steps.get(id!)!.wave = needsOf(id!).reduce((wave, other) => Math.max(wave, steps.get(other)!.wave + 1), 0);
}
