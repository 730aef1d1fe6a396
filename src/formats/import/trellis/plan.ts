// A plan becomes a task for each entry, which runs the prompt that its pipeline became and gives what that stores.

import { writeKey } from '../../../core/syntax/words.ts';
import type { Converted, Foreign, Note } from '../importer.ts';
import { block, comments, file, lines, member, Names } from '../write.ts';
import { Inputs, type Input } from './inputs.ts';
import {
  arrange,
  inputsOf,
  noteUnknownKeys,
  readPipeline,
  shareComments,
  type Pipeline,
  type Step,
} from './pipeline.ts';
import { listOf, mapOf, readYaml, textOf, type Path, type Yaml } from './read-yaml.ts';
import { merge, readsOf, type Reads } from './reads.ts';
import { goalComment, invocation, nameTask, PipelineWriter } from './write-pipeline.ts';

interface Entry extends Pick<Step, 'id' | 'needs' | 'wave' | 'lineOf' | 'comments'> {
  goal: string;
  inputs: string[];
  reads: string[];
  stores: string[];
  pipeline: Pipeline;
  /** Of its own file, which is `path`. */
  notes: Note[];
  path?: string;
}

/** In place of a pipeline whose file is missing, a model is asked for what the entry stores. */
function standIn({
  id,
  goal,
  inputs,
  reads,
  stores,
}: Pick<Entry, 'id' | 'goal' | 'inputs' | 'reads' | 'stores'>): Pipeline {
  const data = [
    ...inputs.map((name) => [name, `{{params.${name}}}`]),
    ...reads.map((key) => [key, `{{session.${key}}}`]),
  ];
  const tasks = [
    { id: 'work', tool: 'llm_job', inputs: { ...(Object.fromEntries(data) as object), prompt: goal } },
    ...stores.map((key) => ({ id: `store_${key}`, tool: 'store', inputs: { key, value: `{{work.output.${key}}}` } })),
  ];
  const params = Object.fromEntries(inputs.map((name) => [name, { type: 'object' }]));
  const value = { id, goal: 'A placeholder, since the pipeline was not at hand.', params, tasks };
  return readPipeline({ value, comments: [], lineOf: () => 1 }, []);
}

function readEntries(yaml: Yaml, { files }: Foreign, notes: Note[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  listOf(mapOf(mapOf(yaml.value).plan).sub_pipelines).forEach((written, index) => {
    const lineOf = (...path: Path): number => yaml.lineOf(['plan', 'sub_pipelines', index, ...path]);
    const note = (message: string): void => void notes.push({ line: lineOf(), message });
    const map = mapOf(written);
    noteUnknownKeys(map, 'id goal inputs reads stores', lineOf, notes);
    const name = textOf(map.id);
    const id = name && !entries.has(name) ? name : `${name || 'pipeline'}_${index + 1}`;
    if (id !== name) note(`This entry has no id of its own, so it is \`${id}\`.`);
    const names = (key: string): string[] => listOf(map[key]).map(textOf);
    const about = {
      id,
      goal: textOf(map.goal).trim(),
      inputs: names('inputs'),
      reads: names('reads'),
      stores: names('stores'),
    };
    const path = [`${name}.yaml`, `${name}.yml`].find((each) => files.read(each) !== undefined);
    if (!path)
      note(
        `There is no \`${name}.yaml\` beside the plan, so a model is asked to reach this goal. Import the two together to use it.`,
      );
    const own: Note[] = [];
    const pipeline = path ? readPipeline(readYaml(files.read(path)!, own), own) : standIn(about);
    entries.set(id, { ...about, lineOf, needs: new Set(), wave: 0, comments: [], pipeline, notes: own, path });
  });
  return entries;
}

/** The value of an input of the plan, as the pipeline's input takes it. */
function handed({ own, type }: Input, wanted: Input): string {
  const { kind } = wanted.type;
  if (kind === type.kind || kind === 'any' || type.kind === 'any') return own;
  if (kind === 'bool') return `["true", "1", "yes"].includes(string(${own}).toLowerCase())`;
  if (kind === 'list') return `[${own}]`;
  return kind === 'string' ? `string(${own})` : type.kind === 'number' ? own : `number(string(${own}))`;
}

export function convertPlan(yaml: Yaml, foreign: Foreign, notes: Note[]): Converted {
  const root = mapOf(mapOf(yaml.value).plan);
  const lineOf = (...path: Path): number => yaml.lineOf(['plan', ...path]);
  noteUnknownKeys(root, 'id goal inputs sub_pipelines', lineOf, notes);
  const entries = readEntries(yaml, foreign, notes);
  const all = [...entries.values()];
  if (all.length === 0) notes.push({ line: lineOf(), message: 'No entry of `sub_pipelines` could be read.' });
  const above = shareComments(
    yaml,
    all.map(({ lineOf, comments }) => ({ line: lineOf(), comments })),
  );

  const [names, agents] = [new Names(), new Names(prompts.keys())];
  const writers = new Map<string, Entry>();
  for (const entry of all) {
    nameTask(entry.id, entry.lineOf(), names, notes);
    for (const key of entry.stores) {
      const message = `\`${key}\` is stored by \`${writers.get(key)?.id}\` already, and is read from there.`;
      if (writers.has(key)) notes.push({ line: entry.lineOf('stores'), message });
      else writers.set(key, entry);
    }
  }
  for (const entry of all) entry.needs = new Set(entry.reads.flatMap((key) => writers.get(key)?.id ?? []));
  arrange(entries, notes);
  const inputs = new Inputs(names, new Map(), notes);
  for (const parameter of inputsOf(root, lineOf)) inputs.add(parameter);
  const session = all.reduce((reads: Reads, { pipeline }) => merge(reads, readsOf(pipeline).get('session')), new Map());

  const files: Record<string, string> = {};
  const tasks = all.map((entry) => {
    const { id, pipeline, path } = entry;
    const note = (message: string, ...at: Path): void => void notes.push({ line: entry.lineOf(...at), message });
    const later: Reads = new Map(entry.stores.map((key) => [key, session.get(key) ?? new Map<string, Reads>()]));
    const writer = new PipelineWriter(pipeline, foreign.files, entry.notes, later);
    for (const key of entry.stores)
      if (!writer.stores.has(key)) note(`The pipeline never stores \`${key}\`.`, 'stores');
    for (const key of writer.stores.keys()) if (!later.has(key)) note(`\`stores\` does not list \`${key}\`.`, 'stores');
    const results = Array.from(writer.stores, ([key, step]) => `${writeKey(key)}: ${writer.stored(step)}`);
    const agent = agents.of(id);
    files[`${agent}.parl`] = writer.write(results.length || later.size ? `{ ${results.join(', ')} }` : undefined);
    Object.assign(files, promptFiles(writer.prompts));

    const waits = new Set(entry.needs);
    const forwarded = new Set(entry.inputs);
    const args = Array.from(writer.inputs.all.values(), (input): [string, string | undefined] => {
      const { section, name, own } = input;
      const source = section === 'session' ? writers.get(name) : undefined;
      if (section === 'session' && !entry.reads.includes(name)) note(`\`reads\` does not list \`${name}\`.`, 'reads');
      if (source && (entry.needs.has(source.id) || source.wave < entry.wave)) {
        waits.delete(source.id);
        return [own, member(`${names.of(source.id)}.output`, name)];
      }
      const given = inputs.find('inputs', name);
      if (!(forwarded.delete(name) && given) && input.default !== undefined) return [own, undefined];
      if (!given) note(`Nothing in the plan gives \`${name}\`, so it is an input.`);
      const type = input.type.kind === 'string' ? 'string' : 'object';
      return [own, handed(given ?? inputs.add({ section: 'inputs', name, line: entry.lineOf(), type }), input)];
    });
    for (const name of entry.inputs) {
      if (!inputs.find('inputs', name)) note(`The plan has no input \`${name}\` to pass on.`, 'inputs');
      else if (forwarded.has(name)) note(`The pipeline does not take \`${name}\`.`, 'inputs');
    }
    for (const { line, message } of path ? entry.notes : []) note(`In \`${path}\`, line ${line}: ${message}`);
    return lines([
      comments(entry.comments),
      goalComment(entry.goal),
      block(`@task ${names.of(id)}`, [
        waits.size > 0 && `@after ${Array.from(waits, (other) => names.of(other)).join(', ')}`,
        invocation(`@agent ${agent}`, Object.fromEntries(args)),
      ]),
    ]);
  });
  const heading = goalComment(textOf(root.goal).trim(), textOf(root.id));
  const body = tasks.length ? tasks : ['Say here what the plan should do.'];
  return { source: file([heading, comments(above), lines(inputs.declarations()), ...body]), files, notes };
}

const texts = import.meta.glob<string>('../../../builtins/imported/*.parl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Our own prompts that stand in for Trellis's tools, by the name that `@agent` calls each. */
export const prompts: ReadonlyMap<string, string> = new Map(
  Object.entries(texts).map(([path, text]) => [/([\w-]+)\.parl$/.exec(path)![1]!.replaceAll('-', '_'), text]),
);

/** The files of these prompts, and of those that they run. */
export function promptFiles(names: Iterable<string>): Record<string, string> {
  const all = new Set(names);
  for (const name of all) for (const [, inner] of prompts.get(name)!.matchAll(/@agent (\w+)/g)) all.add(inner!);
  return Object.fromEntries(Array.from(all, (name) => [`${name.replaceAll('_', '-')}.parl`, prompts.get(name)!]));
}
