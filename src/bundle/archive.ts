import { fromBase64, toBase64 } from '../core/base/base64.ts';
import { manifestPath } from '../core/base/files.ts';
import { isObject, tryJson, type JsonObject } from '../core/base/json.ts';
import { pathKey, pathProblem } from '../core/base/paths.ts';
import { Refusal } from '../core/base/refusal.ts';
import type { Bundle, WorkspaceFile } from '../core/records/bundle.ts';
import { contentOf, decodeText } from '../documents/decode.ts';
import { mostUnzippedBytes, tooLarge, unzip, zip, type ZipEntry } from '../documents/zip.ts';
import { validateBundle } from './validate.ts';

/** Folders, and what macOS and Windows add to a zip unasked. */
const clutter = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db)$/;

/** A zip of the plain files and `parlance.json`, which holds the rest of the bundle. Throws a `Refusal`. */
export function writeArchive({ files, ...manifest }: Bundle): Uint8Array {
  if (files.some(({ path }) => pathKey(path) === manifestPath)) {
    throw new Refusal(`An archive needs the name \`${manifestPath}\` for itself. Rename that file first.`);
  }
  const encoder = new TextEncoder();
  const entries = [...files, { path: manifestPath, text: `${JSON.stringify(manifest, null, 2)}\n` }].map((file) => ({
    name: file.path,
    bytes: 'text' in file ? encoder.encode(file.text) : fromBase64(file.base64),
  }));
  return zip(entries);
}

/** Also opens a zip with no `parlance.json`, or one that was unpacked and zipped again. Throws a `Refusal`. */
export async function readArchive(archive: Blob): Promise<Bundle> {
  return bundleFrom(await entriesOf(archive));
}

/** The files of a zip, by their checked paths. Throws a `Refusal`. */
export async function entriesOf(archive: Blob): Promise<ZipEntry[]> {
  if (archive.size > mostUnzippedBytes) throw tooLarge();
  const all = unzip(new Uint8Array(await archive.arrayBuffer()));
  return withoutOuterFolder(all.filter(({ name }) => !clutter.test(slashed(name))).map(withCheckedPath));
}

/** The workspace that an archive's files are. Throws a `Refusal`. */
export function bundleFrom(entries: readonly ZipEntry[]): Bundle {
  const manifest = entries.find(({ name }) => pathKey(name) === manifestPath);
  const files = entries.filter((entry) => entry !== manifest).map(toFile);
  if (files.length === 0) throw new Refusal('This archive holds no files.');
  return validateBundle({ parlance: 1, ...(manifest && readManifest(manifest.bytes)), files }, 'archive');
}

/** Windows PowerShell writes backslashes. */
function slashed(name: string): string {
  return name.replaceAll('\\', '/');
}

function withCheckedPath({ name, bytes }: ZipEntry): ZipEntry {
  const path = slashed(name).replace(/^\.\//, '').normalize('NFC');
  const problem = pathProblem(path);
  if (problem) throw new Refusal(`This archive holds a file named \`${name.slice(0, 80)}\`. ${problem}`);
  return { name: path, bytes };
}

function withoutOuterFolder(entries: ZipEntry[]): ZipEntry[] {
  const folder = /^[^/]+\//.exec(entries[0]?.name ?? '')?.[0];
  if (!folder || !entries.every(({ name }) => name.startsWith(folder))) return entries;
  return entries.map(({ name, bytes }) => ({ name: name.slice(folder.length), bytes }));
}

function toFile({ name: path, bytes }: ZipEntry): WorkspaceFile {
  const text = contentOf(path, bytes);
  return typeof text === 'string' ? { path, text } : { path, base64: toBase64(bytes) };
}

function readManifest(bytes: Uint8Array): JsonObject {
  const manifest = tryJson(decodeText(bytes) ?? '');
  if (isObject(manifest)) return manifest;
  throw new Refusal(`This archive's \`${manifestPath}\` is not a JSON object.`);
}
