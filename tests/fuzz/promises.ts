// What must hold of any input. Each function throws where it does not.

import { Validator } from '@cfworker/json-schema';
import { zipSync } from 'fflate';
import { isDeepStrictEqual } from 'node:util';
import { deflateSync } from 'node:zlib';
import { parse } from 'yaml';
import * as parlance from '../../src/api/index.ts';
import { findTerms } from '../../src/assist/lexicon/find.ts';
import { readArchive, writeArchive } from '../../src/bundle/archive.ts';
import { readParcel } from '../../src/bundle/hand-ins.ts';
import { readLink, writeLink } from '../../src/bundle/link.ts';
import { applyEdits, type Range } from '../../src/core/base/diagnostic.ts';
import { filesOf } from '../../src/core/base/files.ts';
import { Refusal } from '../../src/core/base/refusal.ts';
import { normalizeSource } from '../../src/core/base/source.ts';
import { loadClaims, reportOn } from '../../src/core/claims/check.ts';
import { check } from '../../src/core/compiler/check.ts';
import { engines } from '../../src/core/compiler/engines.ts';
import { readCode, readPartial } from '../../src/core/contract/read/read-reply.ts';
import { addTerm, removeTerm, updateTerm } from '../../src/core/lexicon/edit.ts';
import { Matcher } from '../../src/core/lexicon/match.ts';
import { originOf } from '../../src/core/records/conversation.ts';
import { digestOf } from '../../src/core/records/digest.ts';
import { gridOf } from '../../src/core/records/grid.ts';
import type { Run } from '../../src/core/records/run.ts';
import { runSchema } from '../../src/core/records/schemas.ts';
import { planOf, trialsOf } from '../../src/core/records/suite.ts';
import { resultOf } from '../../src/core/records/summary.ts';
import { passesOf } from '../../src/core/records/tasks.ts';
import { completeClaims, definitionInClaims, hoverClaims } from '../../src/core/services/claims.ts';
import { complete } from '../../src/core/services/completion.ts';
import { hover } from '../../src/core/services/hover.ts';
import { definition, rename } from '../../src/core/services/navigation.ts';
import { frontMatterOf, split } from '../../src/core/text/search/split.ts';
import { glossaryIn } from '../../src/documents/glossary.ts';
import { visitTable } from '../../src/documents/sheets/read.ts';
import { exportFormats, isRequestFormat } from '../../src/formats/export/formats.ts';
import { exportProgram } from '../../src/formats/export/write.ts';
import { filesAround, foreignOf, recognise } from '../../src/formats/import/import-source.ts';
import { overviewOf } from '../../src/formats/views/overview.ts';
import { readEntries } from '../../src/lib/storage/backup/file.ts';
import { unpackEvent } from '../../src/lib/storage/blobs.ts';
import { reviewLesson } from '../../src/runtime/lessons/review.ts';
import { pdfOf } from '../support/documents.ts';
import { allOn, brokenPromise } from '../support/enhanced.ts';
import type { Input } from './mutations.ts';
import { asBytes, tablePrompt } from './seeds.ts';

const path = 'main.parl';
const inputs = { x: 'a', a: 1, n: 2, note: 'A note' };

function must(holds: unknown, promise: string): void {
  if (!holds) throw new Error(`Broken: ${promise}`);
}

function mustLieIn({ length }: string, ranges: (Range | null | undefined)[]): void {
  const strays = ranges.filter((range) => range && !(0 <= range.from && range.from <= range.to && range.to <= length));
  must(strays.length === 0, `ranges lie in the text\n${JSON.stringify(strays[0])}`);
}

function mustPointAt(text: string, diagnostics: parlance.Diagnostic[], file: string): void {
  for (const found of diagnostics.filter((each) => each.file === file)) {
    mustLieIn(text, [found, ...found.fixes.flatMap((fix) => (fix.file ? [] : fix.edits))]);
    must(!/\[object Object\]|native code/.test(found.message), `messages are words\n${found.message}`);
  }
}

function repeatable<T>(work: () => T): T {
  const result = work();
  must(isDeepStrictEqual(result, work()), 'the same input gives the same result');
  return result;
}

async function unlessRefused<T>(work: () => T): Promise<Awaited<T> | undefined> {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
  }
}

const environment = (files = {}) => ({ path, files: filesOf(new Map(Object.entries(files))), ...engines, visitTable });
const firstError = ({ diagnostics }: Pick<parlance.Compiled, 'diagnostics'>) =>
  diagnostics.find(({ severity, input }) => severity === 'error' && !input);

/** Somewhere in the text, and always the same place for the same text. */
const placeIn = ({ length }: string, salt = 1) => (7919 * salt * salt) % (length + 1);

/** The seed's zip, with the text as one of its parts. A seed with no parts is the whole file. */
function zipOf({ text, name, files }: Input): Uint8Array {
  if (!files) return asBytes(text);
  const parts = Object.entries({ ...files, [name]: text }).map(([part, content]) => [part, asBytes(content)]);
  return zipSync(Object.fromEntries(parts), { level: 1 });
}

/** What the page works out of a run that it has let in. */
function showRun(run: Run): void {
  for (const show of [resultOf, digestOf, originOf]) show(run);
  passesOf(run.events);
  const plan = planOf(run.events);
  if (plan) gridOf({ plan, trials: trialsOf(run.events) });
}

export function prompt({ text, files }: Input): void {
  const source = normalizeSource(text);
  const { diagnostics, messages, sourceMap } = repeatable(() => parlance.compile(text, { inputs, files }));
  mustPointAt(source, diagnostics, path);
  for (const [index, spans] of sourceMap.entries()) {
    const starts = [...spans.map(({ from }) => from), messages[index].text.length];
    must(isDeepStrictEqual(starts, [0, ...spans.map(({ to }) => to)]), 'spans cover their message');
  }
}

export function editor({ text, files }: Input): void {
  const [source, options] = [normalizeSource(text), environment(files)];
  const at = placeIn(source);
  mustLieIn(source, [{ from: complete(source, at, options)?.from ?? 0, to: at }, hover(source, at, options)]);
  definition(source, at, options);

  const formatted = parlance.format(text);
  must(parlance.format(formatted) === formatted, 'formatting twice is formatting once');
  const before = parlance.compile(text, { files });
  if (before.ok) {
    const after = parlance.compile(formatted, { files });
    for (const key of ['ok', 'messages', 'specHash', 'cases', 'settings', 'inputs'])
      must(isDeepStrictEqual(after[key], before[key]), `formatting keeps \`${key}\``);
  }

  const declared = /(?<=^@(?:input|var|type|for) )\w/m.exec(source)?.index ?? at;
  const renaming = rename(source, declared, 'renamed', options);
  if ('problem' in renaming || renaming.edits.size !== 1 || !renaming.edits.has(path)) return;
  mustLieIn(source, renaming.edits.get(path));
  // A table's heading is not renamed with its input.
  if (source.includes('@cases')) return;
  const error = before.ok && firstError(parlance.compile(applyEdits(source, renaming.edits.get(path)), { files }));
  must(!error, `a renamed prompt still compiles\n${error?.message}`);
}

export function enhancement({ text }: Input): void {
  const broken = brokenPromise(text, text.length % 2 ? allOn : {});
  must(!broken, `Enhance keeps the prompt: ${broken?.replace(/“.*”|\d+|`.*`/g, '…')}\n${broken}`);
  parlance.route(text);
}

export function exported({ text, files }: Input): void {
  const options = environment(files);
  const program = check(text, options);
  overviewOf(program);
  if (firstError(program)) return;
  for (const [format, { language }] of Object.entries(exportFormats)) {
    if (isRequestFormat(format)) continue;
    const written = exportProgram(program, format, options, { inputs: {}, time: '2026-01-01T00:00:00Z' });
    if ('problem' in written) continue;
    if (language === 'json') JSON.parse(written.text);
    if (language === 'yaml') parse(written.text, { uniqueKeys: false });
  }
}

export function claims({ text, files }: Input): void {
  const [source, path] = [normalizeSource(text), 'main.pltg'];
  const checker = loadClaims(source, { path, files: environment(files).files });
  const report = reportOn(checker);
  mustPointAt(source, report.diagnostics, path);
  const checked = { source, path, checker, report };
  const help = [completeClaims, hoverClaims, definitionInClaims].map((ask) => ask(checked, placeIn(source)));
  mustLieIn(
    source,
    [...report.claims, ...help].filter((range) => (range?.file ?? path) === path),
  );
  const isFinite = (value: unknown) => typeof value !== 'number' || Number.isFinite(value);
  must(Object.values(report.values).every(isFinite), 'values are JSON');
}

export function reply({ text, schema = {} }: Input): void {
  readPartial(text);
  readCode(text);
  const result = repeatable(() => parlance.readReply(text, schema, { format: text.length % 4 ? 'json' : 'yaml' }));
  if (!result.ok) return must(result.problems.length > 0, 'a failure gives its reason');
  const json = JSON.stringify(result.value, (_, value) => {
    must(typeof value !== 'number' || Number.isFinite(value), 'a value is JSON');
    return value;
  });
  // The validator takes inherited names for fields, and cannot name a field that has half a character.
  const bare = (_: string, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value) ? Object.setPrototypeOf(value, null) : value;
  if (/\\ud[89a-f]/.test(json)) return;
  const { valid, errors } = new Validator(structuredClone(schema), '2020-12').validate(JSON.parse(json, bare));
  must(valid, `a value that is accepted fits its type\n${errors.at(-1)?.error}`);
}

export function lexicon({ text }: Input): void {
  glossaryIn(text);
  const { terms, sections } = parlance.parseLexicon(text);
  const flagged = sections.flatMap(({ ambiguities }) => ambiguities);
  mustLieIn(text, [...terms, ...sections, ...new Matcher(terms, flagged).find(text)]);
  mustLieIn(text, addTerm(text, { term: 'Zither', definition: 'It has strings.', aliases: ['harp'] }));
  const term = terms[placeIn(text) % terms.length];
  if (term) mustLieIn(text, [...removeTerm(text, term), ...updateTerm(text, term, { definition: 'It is new.' })]);
  parlance.compile(`Tell me of ${term?.term}.`, { files: { 'LEXICON.md': text } });
}

export function imported({ text, name = 'a', files = {} }: Input): void {
  // The damage may be in a file that a configuration refers to.
  const main = 'promptfooconfig.yaml' in files ? 'promptfooconfig.yaml' : name;
  const all = { ...files, [name]: text };
  const foreign = foreignOf(all[main], main, filesAround(path, environment(all).files));
  // Not through `importSource`, which would hide a throw.
  const converted = recognise(foreign)?.convert(foreign);
  if (!converted) return;
  const program = check(converted.source, environment({ ...files, ...converted.files }));
  const error = firstError(program);
  const namesLimit = program.diagnostics.some(({ code }) => code.endsWith('-too-deep'));
  must(!error || namesLimit, `an import compiles, or is past a limit: ${error?.code}\n${error?.message}`);
}

export async function link({ text, name }: Input): Promise<void> {
  const payload = name === 'packed' ? text : `1.${deflateSync(text).toString('base64url')}`;
  const bundle = await unlessRefused(() => readLink(payload));
  if (!bundle) return;
  must(JSON.stringify(await readLink(await writeLink(bundle))) === JSON.stringify(bundle), 'a link round-trips');
  await unlessRefused(() => writeArchive(bundle));
  bundle.runs?.forEach(showRun);
}

export async function archive(input: Input): Promise<void> {
  const bundle = await unlessRefused(() => readArchive(new Blob([zipOf(input)])));
  const again = bundle && (await readArchive(new Blob([writeArchive(bundle)])));
  must(isDeepStrictEqual(again?.files, bundle?.files), 'an archive round-trips');
}

export async function backup({ text }: Input): Promise<void> {
  const texts = new Map<string, string>();
  const events: unknown[] = [];
  await unlessRefused(async () => {
    for await (const { type, row } of readEntries(new Blob([text]))) {
      if (type === 'text') texts.set(row.hash, row.text);
      if (type === 'event') events.push(unpackEvent(structuredClone(row), texts));
      const run = type === 'run' && runSchema.safeParse({ ...row, events: events.splice(0) }).data;
      if (run) showRun(run);
    }
  });
}

export async function lesson({ text, name, files }: Input): Promise<void> {
  const { faults, starter } = await reviewLesson(filesOf(new Map(Object.entries({ ...files, [name]: text }))), {
    visitTable,
  });
  must(!starter.passed || faults.length > 0, 'a lesson whose starter passes has a fault');
}

export async function handIn(input: Input): Promise<void> {
  const arrivals = await readParcel({ name: 'a', file: new Blob([input.files ? zipOf(input) : input.text]) });
  const isExplained = (arrival) => 'handIn' in arrival || arrival.problem !== 'It could not be read.';
  must(arrivals.length > 0 && arrivals.every(isExplained), 'a hand-in is read, or refused with a cause');
}

export async function table(input: Input): Promise<void> {
  const [name, content] = input.files ? ['a.xlsx', zipOf(input)] : [input.name ?? 'a.csv', input.text];
  const source = tablePrompt(name);
  mustPointAt(source, (await parlance.compile(source, { files: { [name]: content } })).diagnostics, path);
}

export async function document(input: Input): Promise<void> {
  const { text, name, files } = input;
  const content = files ? zipOf(input) : name === 'a.pdf' ? new Uint8Array(pdfOf([text, text])) : text;
  const read = await parlance.readDocument(content, files ? '' : name);
  must(read.ok ? typeof read.text === 'string' : read.problem, 'a document gives text or a reason');
}

export function prose({ text }: Input): void {
  const index = parlance.indexDocument(text);
  const [from, to] = [placeIn(text), placeIn(text, 2)].sort((a, b) => a - b);
  for (const quote of [text.slice(from, to), `${text.slice(from, from + 60)} and more`]) {
    const verdict = index.verify(quote);
    mustLieIn(text, [verdict.found ? verdict : index.nearest(quote)]);
  }
  frontMatterOf(text);
  split({ path: 'a.md', text });
  findTerms([{ name: 'a.md', text }]);
}
