// All that generated code needs to run a prompt away from its folder.

import { toBase64 } from '../../../core/base/base64.ts';
import { isHiddenPath, noFiles, resolvePath, type Files } from '../../../core/base/files.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import { listNames } from '../../../core/base/names.ts';
import { Reporter } from '../../../core/base/reporter.ts';
import { lineStartAt, normalizeSource } from '../../../core/base/source.ts';
import { textOfFile } from '../../../core/base/sources.ts';
import type { PackedFile, PackedPrompt } from '../../../core/compiler/packed.ts';
import type { Body, Program } from '../../../core/compiler/program.ts';
import { Documents } from '../../../core/compiler/rendering/documents.ts';
import type { Item } from '../../../core/syntax/ast.ts';
import { isContent, readLines } from '../../../core/syntax/lines.ts';
import type { NotExported } from '../formats.ts';
import type { ExportInput } from '../subject.ts';

const fileTools = ['read', 'retrieve', 'transcribe'];

/** `readsDocuments` says that what runs it can read a PDF, an Office file or a web page. If not, it gets their texts. */
export function pack(
  { program, environment }: ExportInput,
  readsDocuments: boolean,
  more: string[] = [],
): (PackedPrompt & { notes: string[] }) | NotExported {
  const { files = noFiles, media } = environment;
  const programs = withAgents(program);
  const sources = new Set(
    programs.flatMap(({ segments }) => segments.map(({ path }) => path)).filter((path) => /\.parl$/i.test(path)),
  );
  const documents = programs
    .flatMap((each) => documentsOf(each, new Documents(each, files, undefined, undefined, media)))
    .concat(more);
  const unread = documents.find((each) => typeof each !== 'string');
  if (unread) return unread;

  // A converted file has yet to get the ending by which the command knows a prompt.
  const path = program.path.replace(/(\.parl)?$/i, (ending) => ending || '.parl');
  const packed: PackedFile[] = [{ path, text: withoutCases(textOfFile(program, program.path)) }];
  for (const other of [...new Set([...program.uses, ...(documents as string[])])].sort()) {
    if (other === program.path || files.read(other) === undefined) continue;
    const file = packFile(other, files, !readsDocuments && documents.includes(other));
    if (file.base64 === '')
      return { problem: `The page cannot put \`${other}\` into this module. Use \`parlance generate\`.` };
    packed.push(sources.has(other) && file.text ? { ...file, text: withoutCases(file.text) } : file);
  }
  return { path, files: packed, notes: notesOn(programs) };
}

function withAgents(program: Program): Program[] {
  const all = new Set([program]);
  for (const { flow } of all)
    for (const { action } of flow?.tasks.values() ?? []) if (action?.program) all.add(action.program);
  return [...all];
}

/** A comment stands where a case was, as the blank lines around either close up alike. */
function withoutCases(source: string): string {
  const items = readLines(source, new Reporter());
  const isCase = (item: Item): boolean => item.kind === 'directive' && /^cases?$/.test(item.name);
  const last = items.findLastIndex((item) => isContent(item) && !isCase(item));
  const kept = items.reduceRight((text, item, index) => {
    if (!isCase(item)) return text;
    const rest = index < last ? `@#\n${text.slice(lineStartAt(source, items[index + 1]!.from))}` : '';
    return text.slice(0, item.from) + rest;
  }, source);
  return kept.replace(/\n+$/, '\n');
}

/** Those that the source itself names: in a default, an example, a search, or the call of a tool. */
function documentsOf(program: Program, documents: Documents): (string | NotExported)[] {
  const tasks = [program.main, ...(program.flow?.tasks.values() ?? [])];
  const examples = tasks.flatMap(({ body }) => examplesIn(body));
  const named = [...(program.flow?.tasks.values() ?? [])].flatMap(({ action }) =>
    (action && fileTools.includes(action.name) ? action.args : []).flatMap(({ name, value }) =>
      (/^(path|source)$/.test(name) ? (value.kind === 'list' ? value.items : [value]) : []).flatMap((item) =>
        item.kind === 'literal' ? resolvePath(program.path, String(item.value)) : [],
      ),
    ),
  );
  const read = [
    ...program.inputs.flatMap(({ name, type, default: usual }) =>
      [usual, ...examples.map(({ inputs }) => inputs?.[name])].map((value) => documents.load(value ?? null, type)),
    ),
    ...program.searched.map((path) => documents.open(path)),
  ];
  // A recording or an image is no document, but is there all the same.
  const others = named.filter((path) => !isHiddenPath(path) && 'problem' in (documents.open(path) ?? {}));
  const problems = read.flatMap((each) => (each && 'problem' in each ? { problem: each.problem } : []));
  return [...documents.used, ...others, ...problems];
}

function examplesIn({ steps }: Body): { inputs?: JsonObject }[] {
  return steps.flatMap<{ inputs?: JsonObject }>((step) => {
    if (step.kind === 'example') return step;
    if (step.kind === 'examples') return step.rows;
    if (step.kind === 'if') return step.arms.flatMap(({ body }) => examplesIn(body));
    return 'body' in step ? examplesIn(step.body) : [];
  });
}

/** Line ends are made alike, or a checkout on Windows would find the module stale. */
function packFile(path: string, files: Files, asText: boolean): PackedFile {
  const [own, extracted] = [files.read(path), asText ? files.extracted?.(path) : undefined];
  const text = typeof own === 'string' && { text: normalizeSource(own) };
  if (typeof extracted === 'string') return { path, ...text, extracted };
  return { path, ...(text || { base64: toBase64(files.bytes?.(path) ?? new Uint8Array()) }) };
}

function notesOn(programs: Program[]): string[] {
  const tools = programs.flatMap(({ tools }) => tools);
  const named = (wanted: (tool: (typeof tools)[number]) => boolean): string =>
    listNames([...new Set(tools.filter(wanted).map(({ name }) => name))], 'and');
  const reading = named(({ name, origin }) => origin === 'builtin' && fileTools.includes(name));
  const outside = named(({ origin }) => origin !== 'builtin');
  return [
    ...(programs[0]!.takesDocuments
      ? ['A file that an input names is not in the module. Give it in the option `files`.']
      : []),
    ...(reading
      ? [`Only the files whose paths are written out for ${reading} are in the module. Give others in \`files\`.`]
      : []),
    ...(outside ? [`What stands behind ${outside} is not in the module.`] : []),
  ];
}
