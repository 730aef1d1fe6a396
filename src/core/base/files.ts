/** The other files of a workspace, as the compiler is handed them. Paths are from the workspace's root. */
export interface Files {
  /** Undefined if there is no such file. A `problem` is a sentence on why it cannot be had. */
  read(path: string): string | { problem: string } | undefined;
  /** A file that is not text, such as a workbook or an image. */
  bytes?(path: string): Uint8Array | undefined;
  /** The text of a PDF, an Office file or a web page. Undefined for a file that is read as it is. */
  extracted?(path: string): string | { problem: string } | undefined;
  list(): readonly string[];
}

export const lexiconName = 'LEXICON.md';

/** Where a prompt finds the person's templates and global lexicon. A link carries copies of those it uses there. */
export const libraryFolder = 'library/';

export const noFiles: Files = { read: () => undefined, list: () => [] };

export const notText = { problem: 'It is not a text file.' };

/** Stands for a document's text until that is there. */
export const stillReading = { problem: 'It is still being read.', isPending: true };

/** A document, with its text or the reason why it has none. */
export interface Extracted {
  original: string | Uint8Array;
  extracted: string | { problem: string };
}

export type Content = string | Uint8Array | Extracted | { problem: string };

export function filesOf(contents: ReadonlyMap<string, Content>): Files {
  const partsOf = (path: string): { original?: Exclude<Content, Extracted>; extracted?: Extracted['extracted'] } => {
    const content = contents.get(path);
    return typeof content === 'object' && 'extracted' in content ? content : { original: content };
  };
  return {
    read(path) {
      const { original } = partsOf(path);
      return original instanceof Uint8Array ? notText : original;
    },
    bytes(path) {
      const { original } = partsOf(path);
      return original instanceof Uint8Array ? original : undefined;
    },
    extracted: (path) => partsOf(path).extracted,
    list: () => [...contents.keys()],
  };
}

/** Shows the person's library in the folder for it, behind what the workspace itself has there. */
export function withLibrary(own: Files, library: Files): Files {
  return {
    read: (path) =>
      own.read(path) ?? (path.startsWith(libraryFolder) ? library.read(path.slice(libraryFolder.length)) : undefined),
    bytes: own.bytes,
    extracted: own.extracted,
    list: () => [...new Set([...own.list(), ...library.list().map((path) => libraryFolder + path)])],
  };
}

/** The files of `over` hide those of the same paths. Only those of `under` are listed, and so found in a folder. */
export function overlaid(under: Files, over: Files): Files {
  const holderOf = (path: string): Files => (over.read(path) === undefined ? under : over);
  return {
    read: (path) => holderOf(path).read(path),
    bytes: (path) => holderOf(path).bytes?.(path),
    extracted: (path) => holderOf(path).extracted?.(path),
    list: () => under.list(),
  };
}

/** What a file says, as a document. */
export function readDocument(files: Files, path: string): ReturnType<Files['read']> {
  return files.extracted?.(path) ?? files.read(path);
}

export function isClaimsPath(path: string): boolean {
  return /\.pltg$/i.test(path);
}

export function isPromptPath(path: string): boolean {
  return /\.parl$/i.test(path);
}

export function isWorkbookPath(path: string): boolean {
  return /\.xlsx$/i.test(path);
}

export function isWebPagePath(path: string): boolean {
  return /\.x?html?$/i.test(path);
}

/** Its text has to be extracted. The old Office formats are among them, to be told why they cannot be read. */
export function isDocumentPath(path: string): boolean {
  return /\.(pdf|(doc|ppt|xls)[xm]?)$/i.test(path) || isWebPagePath(path);
}

/** It, or a folder on the way to it, starts with a dot. So does `..`. */
export function isHiddenPath(path: string): boolean {
  return /(^|\/)\./.test(path);
}

export function isLexiconPath(path: string): boolean {
  return /(^|\/)lexicon\.md$/i.test(path);
}

export function isImagePath(path: string): boolean {
  return /\.(png|jpe?g|jfif|gif|webp)$/i.test(path);
}

/** A file whose text a prompt could be asked about. */
export function isMaterialPath(path: string): boolean {
  return ![isPromptPath, isClaimsPath, isImagePath, isLexiconPath].some((is) => is(path));
}

export function isAudioPath(path: string): boolean {
  return /\.(mp3|wav|m4a|mp4|og[ag]|opus|flac|webm)$/i.test(path);
}

/** It is kept as bytes, even if those would pass for text. */
export function isBinaryPath(path: string): boolean {
  return (isDocumentPath(path) && !isWebPagePath(path)) || isImagePath(path) || isAudioPath(path);
}

/** Empty, or ending in a slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The folder of a file, then each one around it. */
export function foldersAround(path: string): string[] {
  const folder = folderOf(path);
  return folder ? [folder, ...foldersAround(folder.slice(0, -1))] : [''];
}

/** The path that `written` means in the file `from`. One that climbs out of the workspace keeps its `..`. */
export function resolvePath(from: string, written: string): string {
  const plain = written.normalize('NFC').replaceAll('\\', '/');
  const parts = plain.startsWith('/') ? [''] : folderOf(from).split('/').slice(0, -1);
  for (const part of plain.split('/')) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/** How the file `from` would write `path`. */
export function relativePath(from: string, path: string): string {
  const folders = foldersAround(from);
  const shared = folders.findIndex((folder) => path.startsWith(folder));
  return '../'.repeat(shared) + path.slice(folders[shared]!.length);
}

/** The file in an archive that holds all of a bundle but its files. No file of a workspace may take its name. */
export const manifestPath = 'parlance.json';

const builtinPrefix = 'built-in:';

/** The path by which diagnostics and source maps know a built-in template. It is in no workspace. */
export function builtinPath(name: string): string {
  return `${builtinPrefix}${name}.parl`;
}

/** The name of the built-in template that has this path. */
export function builtinAt(path: string): string | undefined {
  return path.startsWith(builtinPrefix) ? path.slice(builtinPrefix.length, -'.parl'.length) : undefined;
}
