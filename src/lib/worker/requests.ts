import type { ToolSpec } from '../../core/directives/tools.ts';
import type { Request } from './compile.worker.ts';
import { changesBetween, noTexts, type Texts } from './texts.ts';

/** A prompt with all that it may read. */
export interface Source {
  source: string;
  path: string;
  isTemplate?: boolean;
  /** The workspace's other files. */
  files: Texts;
  library: Texts;
  /** Those of the person's servers. */
  tools?: readonly ToolSpec[];
}

/** The files that one worker holds, so that it is sent only what has changed. */
export class SentFiles {
  #files = noTexts;
  #library = noTexts;

  requestFor({ source, path, isTemplate, tools, files, library }: Source): Request {
    const changes = { files: changesBetween(this.#files, files), library: changesBetween(this.#library, library) };
    [this.#files, this.#library] = [files, library];
    return { source, path, isTemplate, tools, changes };
  }
}
