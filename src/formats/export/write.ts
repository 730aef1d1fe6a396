import { stringify } from 'yaml';
import type { JsonObject } from '../../core/base/json.ts';
import { listNames } from '../../core/base/names.ts';
import { compileProgram, focusedOn, previewTask } from '../../core/compiler/compile.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { CompileEnvironment } from '../../core/compiler/render.ts';
import { pythonModule } from './code/python.ts';
import { snippet, typeScriptModule, typeScriptTypes } from './code/typescript.ts';
import { asDotprompt } from './dotprompt.ts';
import { exportFormats, type Exported, type ExportFormat, type NotExported, type RequestFormat } from './formats.ts';
import { graphOf } from './graph.ts';
import { asPromptfoo } from './promptfoo.ts';
import { asProtobuf, protoFile } from './protobuf.ts';
import type { ExportInput, ExportOptions } from './subject.ts';

export type SourceFormat = Exclude<ExportFormat, RequestFormat>;

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function ofGraph(
  write: (graph: JsonObject) => Omit<Exported, 'notes'>,
  ...more: string[]
): (subject: ExportInput) => Exported {
  return (subject) => {
    const { graph, notes } = graphOf(subject);
    return { ...write(graph), notes: [...more, ...notes] };
  };
}

/** As human-text's YAML has it. What a person gave, such as a default or a schema, stays whole. */
function withoutEmpty(object: JsonObject): JsonObject {
  const fields = Object.entries(object).flatMap(([key, value]) => {
    const isEmpty = value === null || (key !== 'value' && typeof value === 'object' && !Object.keys(value).length);
    if (isEmpty) return [];
    return [[key, /^(variables|tools|tasks)$/.test(key) ? (value as JsonObject[]).map(withoutEmpty) : value]];
  });
  return Object.fromEntries(fields);
}

const writers: Record<SourceFormat, (subject: ExportInput) => Exported | NotExported> = {
  schema: ({ compiled: { schema = { type: 'string' } } }) => ({
    text: asJson({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }),
    notes: [],
  }),
  typescript: typeScriptModule,
  pydantic: pythonModule,
  types: ({ program }) => ({ text: typeScriptTypes(program), notes: [] }),
  snippet,
  dotprompt: asDotprompt,
  promptfoo: asPromptfoo,
  yaml: ofGraph((graph) => ({
    text: stringify(withoutEmpty(graph), { lineWidth: 0, version: '1.1', aliasDuplicateObjects: false }),
  })),
  json: ofGraph((graph) => ({ text: asJson(graph) })),
  'compact-json': ofGraph((graph) => ({ text: `${JSON.stringify(graph)}\n` })),
  protobuf: ofGraph(
    (graph) => ({ ...asProtobuf(graph), companion: { ending: exportFormats.proto.ending, text: protoFile() } }),
    'The file is one `parlance.Graph`, in binary. Values, parameters and metadata are strings of JSON in it.',
  ),
  proto: () => ({ text: protoFile(), notes: [] }),
};

/** With the messages of one task, for a format that holds one prompt. */
export function focused(
  program: Program,
  environment: CompileEnvironment,
  options: ExportOptions,
): ExportInput | NotExported {
  const whole = compileProgram(program, options.inputs, environment);
  const subject = { ...options, program, environment, compiled: whole, task: undefined };
  const tasks = [...(program.flow?.tasks.values() ?? [])];
  const task = tasks.find(({ id, action }) => (options.task ? id === options.task : !action));
  if (options.task && !task) {
    const ids = tasks.map(({ id }) => id);
    return {
      problem: `There is no task \`${options.task}\`.${ids.length ? ` The file has ${listNames(ids, 'and')}.` : ''}`,
    };
  }
  if (!program.flow) return subject;
  if (!task || task.action) return { problem: `${task ? `\`${task.id}\`` : 'This file'} sends nothing to a model.` };
  return {
    ...subject,
    task,
    compiled: focusedOn(task, whole, previewTask(program, task, options.inputs, environment)),
  };
}

/** For a program with no error. */
export function exportProgram(
  program: Program,
  format: SourceFormat,
  environment: CompileEnvironment,
  options: ExportOptions,
): Exported | NotExported {
  const { group, label } = exportFormats[format];
  if (program.ground && group !== exportFormats.schema.group)
    return {
      problem: `${label} cannot hold the passes of \`@ground\`, which need Parlance's own checks between them.`,
    };
  const subject =
    format === 'dotprompt' || format === 'promptfoo'
      ? focused(program, environment, options)
      : {
          ...options,
          program,
          environment,
          compiled: compileProgram(program, options.inputs, environment),
          task: undefined,
        };
  return 'problem' in subject ? subject : writers[format](subject);
}
