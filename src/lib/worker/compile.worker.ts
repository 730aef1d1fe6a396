import { expose } from 'comlink';
import type { Choices } from '../../assist/enhance/enhance.ts';
import { filesOf, noFiles, withLibrary } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { EdgeOptions } from '../../core/cases/edges.ts';
import { type CheckOptions } from '../../core/compiler/check.ts';
import { compileFocused } from '../../core/compiler/compile.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { RealReply } from '../../core/records/lesson.ts';
import type { Run } from '../../core/records/run.ts';
import type { Moves } from '../../core/services/references.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import type { ExportOptions } from '../../formats/export/subject.ts';
import type { SourceFormat } from '../../formats/export/write.ts';
import type { Passes } from './grounded.ts';
import type { Occasion, Original } from './import.ts';
import { lazyWorkspace } from './lazy-workspace.ts';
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

/** The file that a request is about. */
interface Given {
  source: string;
  path: string;
  workspace: Workspace;
  options: ReturnType<Workspace['at']>;
  /** Checked when it is first read. */
  program: Program;
  /** The workspace's own files, with this source. */
  own(): Texts;
  library: Texts;
}

let own = noTexts;
let library = noTexts;
let shared = lazyWorkspace({ files: noFiles });

/** Makes a method that is given the source in its workspace. It takes in the changes before it waits for anything. */
function method<Module, Args extends unknown[], Result>(
  load: () => Promise<Module>,
  work: (module: Module, given: Given, ...args: Args) => Result,
): (request: Request, ...args: Args) => Promise<Result> {
  return async ({ source, path, isTemplate, tools, changes }, ...args) => {
    own = withChanges(own, changes.files);
    library = withChanges(library, changes.library);
    const { parts } = shared;
    const isSame = parts.isTemplate === isTemplate && JSON.stringify(parts.tools) === JSON.stringify(tools);
    if (!isSame || changes.files.length || changes.library.length)
      shared = lazyWorkspace({ files: withLibrary(filesOf(own), filesOf(library)), isTemplate, tools });
    // The next request may change them while this one waits.
    const [workspace, texts] = [shared, own];
    const given: Given = {
      ...{ source, path, workspace, library, options: workspace.at(path) },
      get program() {
        return workspace.check(path, source);
      },
      own: () => new Map(texts).set(path, source),
    };
    const module = await load();
    return workspace.settle(() => work(module, given, ...args));
  };
}

const nothing = async (): Promise<void> => {};

const api = {
  compile: method(nothing, (_, { program, options }, inputs: Record<string, unknown>, focus?: string) => {
    const compiled = compileFocused(program, { ...options, inputs, focus });
    // The form keeps the value of an input that was removed, for Undo, and has no field in which to clear it.
    const diagnostics = compiled.diagnostics.filter(({ code }) => code !== 'surplus-input');
    return { ...compiled, diagnostics, sourceMap: packSpans(compiled.sourceMap) };
  }),
  check: method(nothing, (_, { program }) => program),
  cases: method(
    () => import('./cases.ts'),
    ({ checkSlice }, { program, workspace }, from: number) => checkSlice(program, workspace, from),
  ),
  tableOffer: method(
    () => import('./table-offer.ts'),
    ({ tableOffer }, { source, options }, path: string) => tableOffer(source, options, path),
  ),
  edges: method(
    () => import('../../core/cases/edges.ts'),
    ({ proposeEdgeCases }, { program, workspace }, wanted: EdgeOptions) => proposeEdgeCases(program, wanted, workspace),
  ),
  recheck: method(
    () => import('../../runtime/recheck.ts'),
    ({ recheck }, { program, workspace }, run: Run) => recheck(run, program, workspace),
  ),
  grounded: method(
    () => import('./grounded.ts'),
    ({ groundedCase, groundedRun }, { program, workspace }, subject: Passes | number) =>
      typeof subject === 'number'
        ? groundedCase(program, workspace, subject)
        : groundedRun(program, workspace, subject),
  ),
  hints: method(
    () => import('../../core/records/hints.ts'),
    ({ hintsOn }, { program }, subject: Run | string) => hintsOn(subject, program),
  ),
  passages: method(
    () => import('./search.ts'),
    ({ listPassages }, { workspace }, path: string, query: string, most?: number) =>
      listPassages(workspace.files, path, query, most),
  ),
  complete: method(
    () => import('../../core/services/completion.ts'),
    ({ complete }, { source, options }, offset: number) => complete(source, offset, options),
  ),
  hover: method(
    () => import('../../core/services/hover.ts'),
    ({ hover }, { source, options }, offset: number) => hover(source, offset, options),
  ),
  definition: method(
    () => import('../../core/services/navigation.ts'),
    ({ definition }, { source, options }, offset: number) => definition(source, offset, options),
  ),
  rename: method(
    () => import('../../core/services/navigation.ts'),
    ({ rename }, { source, options }, offset: number, name?: string) => rename(source, offset, name, options),
  ),
  carryReferences: method(
    () => import('../../core/services/references.ts'),
    (
      { carryReferences },
      { options, own, library },
      moves: Moves,
      forms: ReadonlyMap<string, JsonObject | undefined>,
    ) => carryReferences(moves, forms, { ...options, files: withLibrary(filesOf(own()), filesOf(library)) }),
  ),
  enhance: method(
    () => import('../../assist/enhance/enhance.ts'),
    ({ enhance }, { source, options }, choices: Choices) => enhance(source, choices, options),
  ),
  overview: method(
    () => import('../../formats/views/overview.ts'),
    ({ overviewOf }, { program }, focus?: string) => overviewOf(program, focus),
  ),
  export: method(
    () => import('../../formats/export/write.ts'),
    ({ exportProgram }, { program, options }, format: SourceFormat, wanted: ExportOptions) =>
      exportProgram(program, format, options, wanted),
  ),
  route: method(
    () => import('../../assist/router/in-workspace.ts'),
    ({ offerFor }, { source, options }) => offerFor(source, options),
  ),
  adopt: method(
    () => import('../../assist/templates/adopt.ts'),
    ({ adopt }, { source, options }, template: string) => adopt(source, template, options),
  ),
  import: method(
    () => import('./import.ts'),
    ({ importAll }, { workspace }, originals: Original[], occasion: Occasion) =>
      importAll(originals, occasion, workspace.files),
  ),
  lesson: method(
    () => import('../../runtime/lessons/check-work.ts'),
    ({ checkWork }, { own, options: { visitTable } }, lesson: Texts, replies: RealReply[]) =>
      checkWork(filesOf(lesson), filesOf(own()), { replies, visitTable }),
  ),
  reviewLesson: method(
    () => import('../../runtime/lessons/review.ts'),
    ({ reviewLesson }, { own, options: { visitTable } }) => reviewLesson(filesOf(own()), { visitTable }),
  ),
  format: method(
    () => import('../../core/services/format.ts'),
    ({ format }, { source }) => format(source),
  ),
};

export type CompileWorker = typeof api;

expose(api);
