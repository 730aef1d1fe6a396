import { expose } from 'comlink';
import type { Choices } from '../../assist/enhance/enhance.ts';
import { filesOf, noFiles, withLibrary } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { EdgeOptions } from '../../core/cases/edges.ts';
import type { Label } from '../../core/cases/label.ts';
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
import { noTexts, withChanges, type Request, type Texts } from './texts.ts';

/** The file that a request is about. */
interface Given {
  source: string;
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
function method<Args extends unknown[], Result>(
  work: (given: Given, ...args: Args) => Result,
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
      ...{ source, workspace, library, options: workspace.at(path) },
      get program() {
        return workspace.check(path, source);
      },
      own: () => new Map(texts).set(path, source),
    };
    return workspace.settle(() => work(given, ...args));
  };
}

const api = {
  compile: method(({ program, options }, inputs: Record<string, unknown>, focus?: string) => {
    const compiled = compileFocused(program, { ...options, inputs, focus });
    // The form keeps the value of an input that was removed, for Undo, and has no field in which to clear it.
    const diagnostics = compiled.diagnostics.filter(({ code }) => code !== 'surplus-input');
    return { ...compiled, diagnostics, sourceMap: packSpans(compiled.sourceMap) };
  }),
  check: method(({ program }) => program),
  cases: method(async ({ program, workspace }, from: number) =>
    (await import('./cases.ts')).checkSlice(program, workspace, from),
  ),
  label: method(async ({ program, workspace }, id: string, label: Label) =>
    (await import('./cases.ts')).labelCase(program, workspace, id, label),
  ),
  tableOffer: method(async ({ source, options }, path: string) =>
    (await import('./table-offer.ts')).tableOffer(source, options, path),
  ),
  edges: method(async ({ program, workspace }, wanted: EdgeOptions) =>
    (await import('../../core/cases/edges.ts')).proposeEdgeCases(program, wanted, workspace),
  ),
  recheck: method(async ({ program, workspace }, run: Run) =>
    (await import('../../runtime/recheck.ts')).recheck(run, program, workspace),
  ),
  grounded: method(async ({ program, workspace }, subject: Passes | number) =>
    (await import('./grounded.ts')).grounded(program, workspace, subject),
  ),
  hints: method(async ({ program }, subject: Run | string) =>
    (await import('../../core/records/hints.ts')).hintsOn(subject, program),
  ),
  passages: method(async ({ workspace }, path: string, query: string, most?: number) =>
    (await import('./search.ts')).listPassages(workspace.files, path, query, most),
  ),
  complete: method(async ({ source, options }, offset: number) =>
    (await import('../../core/services/completion.ts')).complete(source, offset, options),
  ),
  hover: method(async ({ source, options }, offset: number) =>
    (await import('../../core/services/hover.ts')).hover(source, offset, options),
  ),
  definition: method(async ({ source, options }, offset: number) =>
    (await import('../../core/services/navigation.ts')).definition(source, offset, options),
  ),
  rename: method(async ({ source, options }, offset: number, name?: string) =>
    (await import('../../core/services/navigation.ts')).rename(source, offset, name, options),
  ),
  carryReferences: method(
    async ({ options, own, library }, moves: Moves, forms: ReadonlyMap<string, JsonObject | undefined>) =>
      (await import('../../core/services/references.ts')).carryReferences(moves, forms, {
        ...options,
        files: withLibrary(filesOf(own()), filesOf(library)),
      }),
  ),
  enhance: method(async ({ source, options }, choices: Choices) =>
    (await import('../../assist/enhance/enhance.ts')).enhance(source, choices, options),
  ),
  overview: method(async ({ program }, focus?: string) =>
    (await import('../../formats/views/overview.ts')).overviewOf(program, focus),
  ),
  export: method(async ({ program, options }, format: SourceFormat, wanted: ExportOptions) =>
    (await import('../../formats/export/write.ts')).exportProgram(program, format, options, wanted),
  ),
  route: method(async ({ source, options }) =>
    (await import('../../assist/router/in-workspace.ts')).offerFor(source, options),
  ),
  adopt: method(async ({ source, options }, template: string) =>
    (await import('../../assist/templates/adopt.ts')).adopt(source, template, options),
  ),
  import: method(async ({ workspace }, originals: Original[], occasion: Occasion) =>
    (await import('./import.ts')).importAll(originals, occasion, workspace.files),
  ),
  lesson: method(async ({ own, options: { visitTable } }, lesson: Texts, replies: RealReply[]) =>
    (await import('../../runtime/lessons/check-work.ts')).checkWork(filesOf(lesson), filesOf(own()), {
      replies,
      visitTable,
    }),
  ),
  reviewLesson: method(async ({ own, options: { visitTable } }) =>
    (await import('../../runtime/lessons/review.ts')).reviewLesson(filesOf(own()), { visitTable }),
  ),
  format: method(async ({ source }) => (await import('../../core/services/format.ts')).format(source)),
};

export type CompileWorker = typeof api;

expose(api);
