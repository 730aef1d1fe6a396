import type { Files } from '../base/files.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import { compileProgram } from '../compiler/compile.ts';
import type { Compiled } from '../compiler/compiled.ts';
import type { Program } from '../compiler/program.ts';
import { prepare, type Engines, type Focus, type Prepared } from '../compiler/render.ts';
import type { GivenInputs } from '../compiler/rendering/inputs.ts';
import { Loader, type MaybePromise } from './loader.ts';

/** No engine that a verdict rests on may be missing. */
export type WorkspaceParts = CheckOptions & Required<Omit<Engines, 'visitTable' | 'convertPrompt'>> & { files: Files };

/** Files, tools and engines, bound once. It does not know where the files are kept, and never changes. */
export class Workspace {
  readonly #programs = new Map<string, { source: string; program: Program }>();

  constructor(
    readonly parts: WorkspaceParts,
    private readonly loader = new Loader(),
  ) {}

  get files(): Files {
    return this.parts.files;
  }

  /** What the compiler's services, such as completion, are handed for one file. */
  at(path: string): WorkspaceParts & { path: string } {
    return { ...this.parts, path };
  }

  /** The last source of each path is remembered. */
  check(path: string, source: string): Program {
    const known = this.#programs.get(path);
    if (known?.source === source) return known.program;
    const { misses } = this.loader;
    const program = check(source, this.at(path));
    if (misses === this.loader.misses) this.#programs.set(path, { source, program });
    return program;
  }

  prepare(program: Program, inputs: GivenInputs, focus?: Focus): Prepared {
    return prepare(program, inputs, this.parts, focus);
  }

  /** `whole` spares preparing it again. */
  compile(program: Program, inputs: GivenInputs, whole?: Prepared): Compiled {
    return compileProgram(program, inputs, this.parts, whole);
  }

  /** The one way to wait for an engine or a document. The work may be done several times. */
  settle<Result>(work: () => Result): MaybePromise<Result> {
    return this.loader.settle(work);
  }

  /** Another, such as one with a file laid over these, or with more tools. */
  with(changes: Partial<WorkspaceParts>): Workspace {
    return new Workspace({ ...this.parts, ...changes }, this.loader);
  }
}
