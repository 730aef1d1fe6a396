// Finds the workspace of an editor's document: the disk, with the editor's unsaved texts over it.

import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { builtinAt, isClaimsPath, isHiddenPath, libraryFolder, noFiles, type Files } from '../../api/internal/base.ts';
import type { Workspace } from '../../api/internal/language.ts';
import { markedFolder, pathWithin, withOwnLibrary } from '../files/disk-workspace.ts';
import { ownFolder } from '../host/folders.ts';
import { Lines } from './lines.ts';
import { LiveFolder } from './live-folder.ts';

/** A file that a request is about. */
export interface Subject {
  path: string;
  lines: Lines;
  isClaims: boolean;
  workspace: Workspace;
  /** Any file of its workspace, as the editor knows it. Undefined for one that it cannot open, such as a built-in template. */
  fileAt(path: string): { uri: string; lines: Lines; isInLibrary?: boolean } | undefined;
}

export function fileOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? fileURLToPath(uri) : undefined;
}

export class Projects {
  /** Those that the editor has open. */
  folders: string[] = [];
  readonly #live = new Map<string, LiveFolder>();
  /** Kept, as each remembers the texts of its documents. */
  readonly #workspaces = new Map<string, Workspace>();
  /** By the file's full path, since editors spell a URI in different ways. */
  #open = new Map<string, TextDocument>();

  constructor(private readonly documents: { all(): TextDocument[] }) {}

  /** For when files may have come or gone. */
  relist(): void {
    for (const folder of this.#live.values()) folder.refresh({ relist: true });
  }

  subjectOf(document: TextDocument): Subject {
    this.#open = new Map(this.documents.all().map((each) => [fileOf(each.uri) ?? each.uri, each]));
    for (const folder of this.#live.values()) folder.refresh({ relist: false });
    const file = fileOf(document.uri);
    const root = file ? this.#rootOf(file) : '';
    const path = file ? pathWithin(root, file)! : document.languageId === 'pltg' ? 'untitled.pltg' : 'untitled.parl';
    const lines = new Lines(document.getText());
    // A new one each time, or it would remember a program whose included files have changed.
    const workspace = this.#workspaceAt(root).with({});
    const fileAt: Subject['fileAt'] = (other) => {
      if (other === path) return { uri: document.uri, lines };
      const text = builtinAt(other) ? undefined : workspace.files.read(other);
      if (text === undefined) return undefined;
      const isOwn = root && this.#filesIn(root).read(other) !== undefined;
      const full = isOwn ? join(root, other) : join(ownFolder('CONFIG'), other.slice(libraryFolder.length));
      const uri = this.#open.get(full)?.uri ?? pathToFileURL(full).href;
      return { uri, lines: new Lines(typeof text === 'string' ? text : ''), isInLibrary: !isOwn };
    };
    return { path, lines, isClaims: isClaimsPath(path), workspace, fileAt };
  }

  /** As for the command, but the editor's folder stands for `--workspace`. */
  #rootOf(file: string): string {
    const around = this.folders.filter((folder) => !isHiddenPath(pathWithin(folder, file) ?? '..'));
    return markedFolder(dirname(file)) ?? around.sort((a, b) => b.length - a.length)[0] ?? dirname(file);
  }

  #workspaceAt(root: string): Workspace {
    const library = ownFolder('CONFIG');
    if (!this.#workspaces.has(root))
      this.#workspaces.set(
        root,
        withOwnLibrary(root ? this.#filesIn(root) : noFiles, root === library, this.#filesIn(library)),
      );
    return this.#workspaces.get(root)!;
  }

  #filesIn(root: string): Files {
    if (!this.#live.has(root)) this.#live.set(root, new LiveFolder(root));
    const { read, bytes, list } = this.#live.get(root)!;
    const typed = (path: string): string | undefined =>
      isHiddenPath(path) || path.startsWith('/') ? undefined : this.#open.get(join(root, path))?.getText();
    const unsaved = (): string[] =>
      [...this.#open].flatMap(([file, { uri }]) => (file !== uri && pathWithin(root, file)) || []).filter(typed);
    return { read: (path) => typed(path) ?? read(path), bytes, list: () => [...new Set([...list(), ...unsaved()])] };
  }
}
