import { notices } from '$lib/state/notices.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { convertAdded } from '$lib/state/workspace/imports.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { askEncodings } from '$lib/ui/ask-encodings.ts';
import { count } from '$lib/ui/format.ts';
import { isBinaryPath, isPromptPath, manifestPath } from '../../../core/base/files.ts';
import { limits } from '../../../core/base/limits.ts';
import { pathProblem } from '../../../core/base/paths.ts';
import { megabytes, mostFiles, Refusal } from '../../../core/base/refusal.ts';
import { contentOf, mayBeText, whyNotText } from '../../../documents/decode.ts';
import { placeFiles } from './place-files.ts';

/** A file from the person's disk, and its path within the folder that it came in, if it did. */
export interface Brought {
  file: File;
  path: string;
}

const hidden = /(^|\/)(\.|node_modules(\/|$)|Thumbs\.db$)/;
const glanceBytes = 65_536;
const largestGlossaryBytes = 500_000;
const tooLong = `A file holds at most ${megabytes(limits.sourceCharacters)}.`;

/** Formats that are not read, with one that their programs can also write. */
const otherFormats: [endings: RegExp, format: string][] = [
  [/\.(xlsb?|ods|numbers)$/i, 'XLSX or CSV'],
  [/\.(doc|odt|pages)$/i, 'DOCX or PDF'],
  [/\.(ppt|odp|key)$/i, 'PPTX or PDF'],
  [/\.(heic|avif|tiff?|bmp)$/i, 'PNG or JPEG'],
];

export function picked(files: Iterable<File>): Brought[] {
  const all = [...files].map((file) => ({ file, path: file.webkitRelativePath || file.name }));
  return all.filter(({ path }) => !path.includes('/') || !hidden.test(path.slice(path.indexOf('/'))));
}

/** The files of what was dropped, with all that its folders hold but for hidden files. */
export async function dropped(items: readonly (FileSystemEntry | File)[]): Promise<Brought[]> {
  const found: Brought[] = [];
  const pending = [...items];
  for (const item of pending) {
    if (pending.length > 2 * mostFiles) throw tooMany();
    if (item instanceof File) found.push({ file: item, path: item.name });
    else if (item.isFile) {
      const file = await new Promise<File>((resolve, reject) => (item as FileSystemFileEntry).file(resolve, reject));
      found.push({ file, path: item.fullPath.slice(1) });
    } else {
      const reader = (item as FileSystemDirectoryEntry).createReader();
      const next = (): Promise<FileSystemEntry[]> =>
        new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      for (let batch = await next(); batch.length; batch = await next())
        pending.push(...batch.filter(({ name }) => !hidden.test(name)));
    }
  }
  return found;
}

function tooMany(): Refusal {
  return new Refusal(`Nothing was added: a workspace holds at most ${count(mostFiles, 'file')}.`);
}

/** Adds text files, documents, images and sound to the workspace. A zip opens as a workspace of its own, a backup is restored, and hand-ins go to the class table. */
export async function addFiles(brought: readonly Brought[]): Promise<void> {
  if (await wentToClass(brought)) return;
  const { workspace } = session;
  if (workspace.files.length + brought.length > mostFiles) throw tooMany();
  const read: { path: string; content: string | Uint8Array }[] = [];
  const refusals: string[] = [];
  const refuse = (path: string, why: string): void => void refusals.push(`\`${path}\` was not added. ${why}`);
  const others: (() => Promise<void>)[] = [];
  for (const { file, path: written } of brought) {
    const path = written.normalize('NFC');
    if (/^[^/]*\.zip$/i.test(path)) others.push(() => session.openArchive(file));
    else if (/^parlance-backup[^/]*\.(jsonl?|gz)$/.test(path))
      others.push(async () => (await import('$lib/state/backups.svelte.ts')).backups.restore(file));
    else if (!path.endsWith(`/${manifestPath}`)) {
      const bytes = await readBytes(file, path).catch(() => 'It could not be read.');
      if (typeof bytes === 'string') refuse(path, bytes);
      else read.push({ path, content: contentOf(path, bytes) });
    }
  }

  const decoded = await askEncodings(read);
  if (!decoded) return;
  const texts: { path: string; text: string | Uint8Array }[] = [];
  for (const { path, content } of decoded) {
    const problem = problemOf(path, content);
    if (problem) refuse(path, problem);
    else texts.push({ path, text: content });
  }
  const added = await placeFiles(workspace, texts);
  for (const file of added) file.asText = !!file.document;
  if (added.length > 0) view.show('source');
  if (refusals.length > 0) {
    const more = refusals.length > 3 ? ` Nor were ${count(refusals.length - 3, 'other file')}.` : '';
    notices.show(refusals.slice(0, 3).join(' ') + more, { tone: 'bad' });
  }
  // A table whose columns are the prompt's inputs is more likely its cases than a glossary.
  const isCases = await offeredAsCases(added);
  const [only, second] = added;
  const glossary = only && !second && !isCases && (await glossaryOf(only, texts[0]!.text));
  if (glossary) {
    view.ask('glossary', { text: glossary, name: only.path, withdraw: () => workspace.deleteFile(only) });
  } else if (!isCases) await convertAdded(workspace, added);
  for (const open of others) await open();
}

async function glossaryOf({ path, text }: OpenFile, content: string | Uint8Array): Promise<string | undefined> {
  // A workbook is read on the page's own thread here.
  const isWorkbook = /\.xlsx$/i.test(path) && content.length < largestGlossaryBytes;
  if (isPromptPath(path) || !(isWorkbook || text)) return undefined;
  return (await import('../../../documents/glossary.ts')).glossaryIn(isWorkbook ? content : text);
}

async function offeredAsCases([only, second]: readonly OpenFile[]): Promise<boolean> {
  if (!only || second || !/\.([ct]sv|xlsx|jsonl|ndjson)$/i.test(only.path)) return false;
  return (await import('./offer-table.ts')).offerAsCases(only);
}

async function wentToClass(brought: readonly Brought[]): Promise<boolean> {
  const isOpen = view.dialog === 'class';
  if (!isOpen && !(await Promise.all(brought.map(mayHoldHandIn))).includes(true)) return false;
  const { classroom } = await import('$lib/state/lessons/classroom.svelte.ts');
  return isOpen ? classroom.add(brought) : classroom.offer(brought);
}

/** A glance, which spares all other files the reader of hand-ins. */
async function mayHoldHandIn({ file, path }: Brought): Promise<boolean> {
  if (/\.zip$/i.test(path) || path.endsWith(`/${manifestPath}`)) return true;
  if (isBinaryPath(path)) return false;
  const start = await file
    .slice(0, glanceBytes)
    .text()
    .catch(() => '');
  // Without its zeros, UTF-16 reads as the rest does.
  return start.startsWith('PK\x03\x04') || /(#w=|%23w%3D)\d/i.test(start.replaceAll('\0', ''));
}

/** What it holds, or why it is not read. */
async function readBytes(file: File, path: string): Promise<Uint8Array | string> {
  const isBinary = isBinaryPath(path);
  const tooLarge = isBinary
    ? `A document, an image or a recording holds at most ${megabytes(limits.documentBytes)}.`
    : tooLong;
  // No encoding needs more than three bytes for each unit of a string.
  const mostBytes = isBinary ? limits.documentBytes : 3 * limits.sourceCharacters;
  return pathProblem(path) ?? (file.size > mostBytes ? tooLarge : new Uint8Array(await file.arrayBuffer()));
}

/** Why it cannot be added, if it cannot. */
function problemOf(path: string, content: string | Uint8Array): string | undefined {
  if (typeof content === 'string') return content.length > limits.sourceCharacters ? tooLong : undefined;
  const isBinary = isBinaryPath(path);
  if (isBinary && !/\.(doc|ppt|xls)$/i.test(path)) return undefined;
  const format = otherFormats.find(([endings]) => endings.test(path))?.[1];
  if (!format || mayBeText(path, content)) return whyNotText(path, content, 'Add it again to choose its encoding.');
  return `It is in ${isBinary ? 'an old Office format' : 'a format that Parlance cannot read'}. Save it as ${format}.`;
}
