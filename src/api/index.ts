import { decodeFile, mayBeText, whyNotText } from '../documents/decode.ts';
import { extract, looksLikeDocument } from '../documents/extract.ts';
import type { DocumentText, Extraction, OnProgress } from '../documents/extraction.ts';
import { readWebPage } from '../documents/html/read.ts';
import { openWorkspace } from '../documents/open-workspace.ts';
import { enhance as enhanceWith, type Choices, type Enhanced } from '../assist/enhance/enhance.ts';
import { routeIn } from '../assist/router/in-workspace.ts';
import type { Routing } from '../assist/router/route.ts';
import { filesOf, resolvePath } from '../core/base/files.ts';
import type { JsonObject } from '../core/base/json.ts';
import { examineClaims, type ClaimsResults } from '../core/claims/check.ts';
import type { ClaimsReport } from '../core/claims/report.ts';
import { compile as compileWith } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { filesAround, foreignOf, importForeign, noteText } from '../formats/import/import-source.ts';
import { resultOf, type RunResult } from '../core/records/summary.ts';
import { placesIn, type Place } from '../core/text/places.ts';
import { toJson } from '../core/types/input.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import { modelsOf } from '../runtime/call/choose-model.ts';
import { systemClock } from '../runtime/clock.ts';
import { draftHeadless, type DraftRequest, type DraftResult } from '../assist/draft/headless.ts';
import { decode, whyUndecodable } from '../documents/encodings.ts';
import { defaultMaxCalls, headlessHost, type HeadlessOptions } from '../runtime/headless.ts';
import { HookRunner, type Hooks } from '../runtime/hooks.ts';
import type { Listeners } from '../runtime/recorder.ts';
import { runProgram } from '../runtime/run.ts';
import { describedSpecs, type FunctionTools } from '../runtime/tools/functions.ts';

export type { Diagnostic, Edit, Fix } from '../core/base/diagnostic.ts';
export type { Json } from '../core/base/json.ts';
export type { Message } from '../core/base/message.ts';
export type { Problem } from '../core/base/problem.ts';
export type { ModelSettings } from '../core/base/settings.ts';
export type { Compiled, Input, Span } from '../core/compiler/compiled.ts';
export type { ToolSpec } from '../core/directives/tools.ts';
export type { RunEvent } from '../core/records/run.ts';
export type { Type } from '../core/types/type.ts';
export type { Progress } from '../runtime/recorder.ts';
export type { DescribedTool, ToolFunction } from '../runtime/tools/functions.ts';
export type { Proposal, ToolUse, ValueStore } from '../runtime/tools/tool.ts';
export type { Enhanced, Hooks, Place, Routing, RunResult };

export { format } from '../core/services/format.ts';
export { readReply, type ReadResult } from '../core/contract/read/read-reply.ts';
export type { Lexicon, Term } from '../core/lexicon/lexicon.ts';
export { parseLexicon } from '../core/lexicon/parse.ts';
export { indexDocument, type DocumentIndex } from '../core/text/quotes/index-document.ts';

export interface CompileOptions {
  inputs?: Record<string, unknown>;
  /** The workspace's other files, by their path from the source's folder. Those in `library/` are the person's library. */
  files?: Record<string, string | Uint8Array>;
  /** The encoding of those among `files` that are bytes of text, and not UTF-8: `windows-1252`, for one. */
  encoding?: string;
  /** The source's own path, as diagnostics should name it. */
  path?: string;
  /** Your own tools, by name. They need no approval. */
  tools?: FunctionTools;
}

export interface RunOptions extends CompileOptions, HeadlessOptions, Listeners {
  /** `provider/id`. It beats the file's `@model`. */
  model?: string;
  /** The most requests that the run may make, retries and fallbacks included. 200 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
  /** One that throws or takes too long changes nothing, and is among the result's warnings. */
  hooks?: Hooks;
  /** How long each call of a hook may take. Five seconds by default. */
  hookTimeoutMs?: number;
}

const defaultPath = 'main.parl';
const defaultHookTimeoutMs = 5000;

/** A file's text, in the encoding that its byte order mark names, or else the given one. Throws if it is not text in that. */
export function decodeText(bytes: Uint8Array, encoding = 'utf-8'): string {
  const decoded = decode(bytes, encoding);
  if (!decoded) throw new Error(whyUndecodable(bytes, encoding));
  return decoded.text;
}

function contentOf(path: string, given: unknown, encoding?: string): string | Uint8Array | { problem: string } {
  if (!(given instanceof Uint8Array)) return typeof given === 'string' ? given : new Uint8Array();
  const decoded = decodeFile(path, given, encoding);
  if (decoded || !mayBeText(path, given)) return decoded?.text ?? given;
  const howToName = 'Save it as UTF-8, or name its encoding, as in `encoding: "windows-1252"`.';
  return { problem: whyNotText(path, given, howToName, encoding) };
}

/** `gaps` is given what the texts of its documents lack. */
function workspaceFor({ path = defaultPath, files, encoding, tools }: CompileOptions, gaps: string[] = []): Workspace {
  const contents = Object.entries(files ?? {}).map(
    ([name, content]) => [resolvePath(path, name), contentOf(name, content, encoding)] as const,
  );
  return openWorkspace(
    { path, files: filesOf(new Map(contents)), tools: describedSpecs(tools) },
    { read: extract, readWebPage, onNote: (name, note) => gaps.push(`\`${name}\`: ${note}`) },
  );
}

/**
 * Finds a source's mistakes, and gives the messages that it would send with these inputs: of a file with tasks, those
 * of the task in `focus`. It calls no model. The result is a promise only if a PDF or an Office document has to be read.
 */
export function compile(
  source: string,
  options?: CompileOptions & { focus?: string; files?: Record<string, string> },
): Compiled;
export function compile(source: string, options: CompileOptions & { focus?: string }): Compiled | Promise<Compiled>;
export function compile(
  source: string,
  options: CompileOptions & { focus?: string } = {},
): Compiled | Promise<Compiled> {
  const workspace = workspaceFor(options);
  return workspace.settle(() =>
    compileWith(source, { ...workspace.parts, inputs: options.inputs, focus: options.focus }),
  );
}

export type DocumentResult =
  | ({ ok: true; places: Place[] } & DocumentText)
  | { ok: false; code: Exclude<Extraction, DocumentText>['code'] | 'encoding'; problem: string };

/** The text of a PDF, an Office file, a web page or a text file, as a prompt gets it. A web page is told by its name. */
export async function readDocument(
  content: string | Uint8Array,
  name = '',
  { onProgress, encoding }: { onProgress?: OnProgress; encoding?: string } = {},
): Promise<DocumentResult> {
  const given =
    typeof content === 'string' || looksLikeDocument(content) ? content : contentOf(name, content, encoding);
  if (typeof given === 'object' && 'problem' in given) return { ok: false, code: 'encoding', ...given };
  const read = await extract(name, given, onProgress);
  return 'text' in read ? { ok: true, ...read, places: placesIn(read.text) } : { ok: false, ...read };
}

/** Proposes a better source, by rule, with a reason for each change. It calls no model. */
export function enhance(source: string, options: Omit<CompileOptions, 'inputs'> & Choices = {}): Enhanced {
  return enhanceWith(source, options, workspaceFor(options).parts);
}

/** Compiles a source and runs it on a model. A failure is a result whose `ok` is false, never a throw. */
export async function run(source: string, options: RunOptions = {}): Promise<RunResult> {
  const gaps: string[] = [];
  const workspace = workspaceFor(options, gaps);
  const { model, maxCalls = defaultMaxCalls, signal, onEvent, onProgress, path = defaultPath } = options;
  const limit = { ms: options.hookTimeoutMs ?? defaultHookTimeoutMs, clock: systemClock, signal };
  const hooks = new HookRunner(options.hooks ?? {}, limit);
  const changed = await hooks.run('beforeCompile', { source, path });
  const program = await workspace.settle(() => workspace.check(path, changed?.source ?? source));
  const given = toJson(options.inputs ?? {});
  // Inputs that are not JSON are passed on as they are, for the compiler to name the one at fault.
  const inputs = ('value' in given ? given.value : options.inputs) as JsonObject;
  const compiled = (): Compiled => workspace.compile(program, inputs);
  if (hooks.has('afterCompile')) await hooks.run('afterCompile', await workspace.settle(compiled));
  const named = model ?? modelsOf({}, await workspace.settle(compiled))[0];
  const host = headlessHost(options, () => named);
  const result = resultOf(
    await runProgram(
      program,
      { inputs, workspace, model, allowance: { maxCalls }, signal, hooks, onEvent, onProgress },
      host,
    ),
  );
  const failures = [...new Set(hooks.failures)].map((message) => ({ code: 'hook-failed', message }));
  const lacking = gaps.map((message) => ({ code: 'document-gap', message }));
  return { ...result, warnings: [...result.warnings, ...lacking, ...failures] };
}

export type CheckedClaims = ClaimsReport & ClaimsResults;

/** Checks a file of claims against its documents. The result is a promise only if a PDF or an Office document has to be read. */
export function checkClaims(source: string, files?: Record<string, string>): CheckedClaims;
export function checkClaims(
  source: string,
  files: CompileOptions['files'],
  options?: Pick<CompileOptions, 'encoding'>,
): CheckedClaims | Promise<CheckedClaims>;
export function checkClaims(
  source: string,
  files?: CompileOptions['files'],
  { encoding }: Pick<CompileOptions, 'encoding'> = {},
): CheckedClaims | Promise<CheckedClaims> {
  // The source has no name, so it takes one that none of the files can be imported by.
  const path = 'main';
  const workspace = workspaceFor({ path, files, encoding });
  return workspace.settle(() => examineClaims(source, { path, files: workspace.files }));
}

/** Picks a template for a request: a built-in one, or one among `files` by its `@trigger` lines. It calls no model. */
export function route(request: string, options: Pick<CompileOptions, 'files' | 'path' | 'encoding'> = {}): Routing {
  return routeIn(request, workspaceFor(options).parts);
}

export interface ImportResult {
  /** `cql`, `human-text`, `trellis`, `promptc`, `llmcc`, `dotprompt` or `messages`; or else `parlance` or `text`. */
  format: string;
  source: string;
  /** What the source needs beside it, and further prompts, by their paths from its folder. */
  files: Record<string, string>;
  /** What was not carried over as it stood, and the faults of the original. */
  notes: string[];
}

/** Converts a file of another format, which is told by its content. Parlance source and plain text stay as they are. */
export function importSource(
  text: string,
  fileName = '',
  files?: CompileOptions['files'],
  { encoding }: Pick<CompileOptions, 'encoding'> = {},
): ImportResult {
  const around = workspaceFor({ files, encoding }).files;
  const foreign = foreignOf(String(text ?? ''), String(fileName ?? ''), filesAround(defaultPath, around));
  const { format, source, files: made, notes } = importForeign(foreign);
  return { format, source, files: made, notes: notes.map(noteText) };
}

export type { DraftResult };
export type DraftOptions = DraftRequest & Omit<CompileOptions, 'inputs'>;

/** Has a model write or change a prompt, and mend it until it compiles. It writes no file. */
export async function draft(request: string, options: DraftOptions): Promise<DraftResult> {
  return draftHeadless(request, options, workspaceFor(options), options.path ?? defaultPath);
}
