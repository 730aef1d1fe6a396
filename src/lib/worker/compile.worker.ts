import { expose } from 'comlink';
import type { Choices } from '../../core/authoring/enhance/enhance.ts';
import type { Moves } from '../../core/authoring/references.ts';
import { filesOf, noFiles, withLibrary, type Files } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { EdgeOptions } from '../../core/cases/edges.ts';
import { check, type CheckOptions } from '../../core/compiler/check.ts';
import { compile } from '../../core/compiler/compile.ts';
import type { ExportOptions } from '../../core/formats/export/subject.ts';
import type { SourceFormat } from '../../core/formats/export/write.ts';
import type { RealReply } from '../../core/records/lesson.ts';
import type { Run } from '../../core/records/run.ts';
import { withEngines } from './engines.ts';
import type { Passes } from './grounded.ts';
import type { Occasion, Original } from './import.ts';
import { packSpans } from './spans.ts';
import { noTexts, withChanges, type Changes, type Texts } from './texts.ts';

/** A source, and how its workspace and the library differ from those of the request before. */
export interface Request {
  source: string;
  path: string;
  isTemplate?: boolean;
  tools?: CheckOptions['tools'];
  changes: { files: Changes; library: Changes };
}

type Options = CheckOptions & { path: string; files: Files; texts: { own: Texts; library: Texts } };

let own = noTexts;
let library = noTexts;
let shared = noFiles;

/** Makes a method that is given the source with its surroundings. It takes in the changes before it waits for anything. */
function method<Module, Args extends unknown[], Result>(
  load: () => Promise<Module>,
  work: (module: Module, source: string, options: Options, ...args: Args) => Result,
): (request: Request, ...args: Args) => Promise<Result> {
  return async ({ source, path, isTemplate, tools, changes }, ...args) => {
    own = withChanges(own, changes.files);
    library = withChanges(library, changes.library);
    if (changes.files.length || changes.library.length) shared = withLibrary(filesOf(own), filesOf(library));
    // The next request may change them while this one waits.
    const [files, texts] = [shared, { own, library }];
    const module = await load();
    return withEngines((engines) =>
      work(module, source, { path, isTemplate, tools, files, texts, ...engines }, ...args),
    );
  };
}

const nothing = async (): Promise<void> => {};

const api = {
  compile: method(nothing, (_, source, options, inputs: Record<string, unknown>, focus?: string) => {
    const compiled = compile(source, { ...options, inputs, focus });
    // The form keeps the value of an input that was removed, for Undo, and has no field in which to clear it.
    const diagnostics = compiled.diagnostics.filter(({ code }) => code !== 'surplus-input');
    return { ...compiled, diagnostics, sourceMap: packSpans(compiled.sourceMap) };
  }),
  check: method(nothing, (_, source, options) => check(source, options)),
  cases: method(
    () => import('./cases.ts'),
    ({ checkSlice }, source, options, from: number) => checkSlice(source, options, from),
  ),
  tableOffer: method(
    () => import('./table-offer.ts'),
    ({ tableOffer }, source, options, path: string) => tableOffer(source, options, path),
  ),
  edges: method(
    () => import('../../core/cases/edges.ts'),
    ({ proposeEdgeCases }, source, options, wanted: EdgeOptions) =>
      proposeEdgeCases(check(source, options), wanted, options.files),
  ),
  recheck: method(
    () => import('../../runtime/recheck.ts'),
    ({ recheck }, source, options, run: Run) => recheck(run, check(source, options), options.files),
  ),
  grounded: method(
    () => import('./grounded.ts'),
    ({ groundedCase, groundedRun }, source, options, subject: Passes | number) =>
      typeof subject === 'number' ? groundedCase(source, options, subject) : groundedRun(source, options, subject),
  ),
  hints: method(
    () => import('../../core/records/hints.ts'),
    ({ hintsOn }, source, options, subject: Run | string) => hintsOn(subject, check(source, options)),
  ),
  passages: method(
    () => import('./search.ts'),
    ({ listPassages }, _, { files }, path: string, query: string, most?: number) =>
      listPassages(files, path, query, most),
  ),
  complete: method(
    () => import('../../core/authoring/completion.ts'),
    ({ complete }, source, options, offset: number) => complete(source, offset, options),
  ),
  hover: method(
    () => import('../../core/authoring/hover.ts'),
    ({ hover }, source, options, offset: number) => hover(source, offset, options),
  ),
  definition: method(
    () => import('../../core/authoring/navigation.ts'),
    ({ definition }, source, options, offset: number) => definition(source, offset, options),
  ),
  rename: method(
    () => import('../../core/authoring/navigation.ts'),
    ({ rename }, source, options, offset: number, name?: string) => rename(source, offset, name, options),
  ),
  carryReferences: method(
    () => import('../../core/authoring/references.ts'),
    ({ carryReferences }, source, options, moves: Moves, forms: ReadonlyMap<string, JsonObject | undefined>) => {
      const { own, library } = options.texts;
      const all = new Map(own).set(options.path, source);
      return carryReferences(moves, forms, { ...options, files: withLibrary(filesOf(all), filesOf(library)) });
    },
  ),
  enhance: method(
    () => import('../../core/authoring/enhance/enhance.ts'),
    ({ enhance }, source, options, choices: Choices) => enhance(source, choices, options),
  ),
  overview: method(
    () => import('../../core/formats/overview.ts'),
    ({ overviewOf }, source, options, focus?: string) => overviewOf(check(source, options), focus),
  ),
  export: method(
    () => import('../../core/formats/export/write.ts'),
    ({ exportProgram }, source, options, format: SourceFormat, wanted: ExportOptions) =>
      exportProgram(check(source, options), format, options, wanted),
  ),
  route: method(
    () => import('../../core/authoring/routing/in-workspace.ts'),
    ({ offerFor }, source, options) => offerFor(source, options),
  ),
  adopt: method(
    () => import('../../core/authoring/templates/adopt.ts'),
    ({ adopt }, source, options, template: string) => adopt(source, template, options),
  ),
  import: method(
    () => import('./import.ts'),
    ({ importAll }, _, { files }, originals: Original[], occasion: Occasion) => importAll(originals, occasion, files),
  ),
  lesson: method(
    () => import('./lesson.ts'),
    ({ checkOpen }, source, { path, visitTable, texts }, lesson: Texts, replies: RealReply[]) =>
      checkOpen(lesson, new Map(texts.own).set(path, source), { replies, visitTable }),
  ),
  reviewLesson: method(
    () => import('./lesson.ts'),
    ({ reviewOpen }, source, { path, visitTable, texts }) =>
      reviewOpen(new Map(texts.own).set(path, source), { visitTable }),
  ),
  format: method(
    () => import('../../core/authoring/format.ts'),
    ({ format }, source) => format(source),
  ),
};

export type CompileWorker = typeof api;

expose(api);
