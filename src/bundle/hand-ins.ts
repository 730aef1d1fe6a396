// Finds hand-ins in whatever a teacher has collected them in.

import type { z } from 'zod';
import { folderOf, manifestPath } from '../core/base/files.ts';
import { hashOf } from '../core/base/hash.ts';
import { pathKey } from '../core/base/paths.ts';
import { megabytes, Refusal } from '../core/base/refusal.ts';
import type { Bundle } from '../core/records/bundle.ts';
import { handInSchema, unpackHandIn, type arrivalSchema } from '../core/records/hand-in.ts';
import { decodeText } from '../documents/decode.ts';
import type { ZipEntry } from '../documents/zip.ts';
import { bundleFrom, entriesOf } from './archive.ts';
import { readLink } from './link.ts';

/** One hand-in, or why what stood in its place is none. */
export type Arrival = z.infer<typeof arrivalSchema>;

/** A file, or the files of an archive that was unzipped, by their paths within it. */
export type Parcel = { name: string } & ({ file: Blob } | { unzipped: { path: string; file: Blob }[] });

/** As JSON. A class of them is held in memory. */
export const mostHandInCharacters = 8_000_000;
export const mostHandIns = 500;
/** Of a list of links, or of an archive that was unzipped. */
const mostLooseBytes = 20_000_000;

/** A mail scanner escapes the link that it wraps. */
const linkPattern = /(?:#|%23)w(?:=|%3D)(\d+\.[\w-]*)/gi;
/** Mail breaks and quotes a long link. */
const wrappedLine = /[ \t]*(?:\r\n?|\n)[ \t>]*([\w-]+)/y;
/** Lines of one word, such as a greeting and a name, that may follow a wrapped link. */
const mostStrayLines = 6;

const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

export function handInTooLarge(): Refusal {
  return new Refusal(`This is more than a hand-in holds: the limit of ${megabytes(mostHandInCharacters)}.`);
}

/** Safari unzips what it downloads, so a folder with a manifest counts as one archive. */
export function parcelsOf(files: readonly { path: string; file: Blob }[]): Parcel[] {
  const isManifest = (path: string): boolean => pathKey(path.slice(folderOf(path).length)) === manifestPath;
  const folders = files.filter(({ path }) => isManifest(path)).map(({ path }) => folderOf(path));
  const parcels = new Map(
    folders.map((folder) => [folder, { name: folder || manifestPath, unzipped: [] as { path: string; file: Blob }[] }]),
  );
  const loose = files.flatMap(({ path, file }) => {
    const folder = folders.find((each) => path.startsWith(each));
    if (folder === undefined) return { name: path, file };
    parcels.get(folder)!.unzipped.push({ path: path.slice(folder.length), file });
    return [];
  });
  return [...loose, ...parcels.values()];
}

/** Never rejects: whatever cannot be read is an arrival that says why. */
export async function readParcel(parcel: Parcel, isNested = false): Promise<Arrival[]> {
  const from = parcel.name;
  try {
    if ('unzipped' in parcel) {
      if (parcel.unzipped.reduce((sum, { file }) => sum + file.size, 0) > mostLooseBytes) throw handInTooLarge();
      const entries = parcel.unzipped.map(async ({ path, file }) => ({ name: path, bytes: await bytesOf(file) }));
      return [arrivalOf(from, bundleFrom(await Promise.all(entries)))];
    }
    const { file } = parcel;
    // By its first bytes, since mail and course systems rename files.
    if ((await file.slice(0, 4).text()) === 'PK\x03\x04') return await readZip(from, await entriesOf(file), isNested);
    if (file.size > mostLooseBytes) throw handInTooLarge();
    // Only the links are read. They are ASCII, which is the same in any encoding but for the zeros of UTF-16.
    const arrivals = await readLinks(from, (await file.text()).replaceAll('\0', ''));
    if (arrivals.length > 0) return arrivals;
    throw new Refusal(file.size ? 'This is neither a zip nor a text with links to hand-ins.' : 'This file is empty.');
  } catch (thrown) {
    return [refusalOf(from, thrown)];
  }
}

/** A zip with no manifest may be a course system's download of all submissions, or a workbook with links. */
async function readZip(from: string, entries: ZipEntry[], isNested: boolean): Promise<Arrival[]> {
  if (isNested || entries.some(({ name }) => pathKey(name) === manifestPath))
    return [arrivalOf(from, bundleFrom(entries))];
  const isOffice = entries.some(({ name }) => name === '[Content_Types].xml');
  const files = entries
    .filter(({ bytes }) => !isOffice || (decodeText(bytes) ?? '').search(linkPattern) >= 0)
    .map(({ name, bytes }) => ({ path: name, file: new Blob([bytes as BlobPart]) }));
  const arrivals: Arrival[] = [];
  for (const parcel of parcelsOf(files)) {
    if (arrivals.length > mostHandIns) break;
    arrivals.push(...(await readParcel({ ...parcel, name: isOffice ? from : `${from}: ${parcel.name}` }, true)));
  }
  if (arrivals.some((arrival) => 'handIn' in arrival)) return arrivals;
  throw notHandIn();
}

async function readLinks(name: string, text: string): Promise<Arrival[]> {
  const arrivals: Arrival[] = [];
  let [line, counted] = [1, 0];
  for (const match of text.matchAll(linkPattern)) {
    if (arrivals.length > mostHandIns) break;
    line += text.slice(counted, match.index).split(/\r\n?|\n/).length - 1;
    counted = match.index;
    const from = `${name}, line ${line}`;
    try {
      arrivals.push(arrivalOf(from, await readWrapped(text, match[1]!, match.index + match[0].length)));
    } catch (thrown) {
      arrivals.push(refusalOf(from, thrown));
    }
  }
  return arrivals;
}

/** Only the checksum can tell where a wrapped link ends. */
async function readWrapped(text: string, start: string, end: number): Promise<Bundle> {
  // The next link may follow with nothing between.
  const parts = [text.startsWith('://', end) ? start.replace(/https?$/, '') : start];
  wrappedLine.lastIndex = end;
  for (let next = wrappedLine.exec(text); next; next = wrappedLine.exec(text)) parts.push(next[1]!);
  let whole = readLink(parts[0]!);
  for (let length = parts.length; length > Math.max(1, parts.length - mostStrayLines - 1); length--)
    whole = whole.catch(() => readLink(parts.slice(0, length).join('')));
  return whole;
}

function arrivalOf(from: string, bundle: Bundle): Arrival {
  if (!('handIn' in bundle)) throw notHandIn();
  if (JSON.stringify(bundle).length > mostHandInCharacters) throw handInTooLarge();
  const { data, error } = handInSchema.safeParse(bundle.handIn);
  if (error) throw new Refusal(`This hand-in is damaged (at \`${['handIn', ...error.issues[0]!.path].join('.')}\`).`);
  const handIn = unpackHandIn(bundle, data);
  // A zip that was packed again has its files in another order.
  for (const { files } of handIn.works) files.sort((a, b) => (a.path < b.path ? -1 : 1));
  return { from, handIn, hash: hashOf(handIn) };
}

function notHandIn(): Refusal {
  return new Refusal('This is not a hand-in. Ask for the link or file that “Hand in” makes, in the Lesson tab.');
}

function refusalOf(from: string, thrown: unknown): Arrival {
  return { from, problem: thrown instanceof Refusal ? thrown.message : 'It could not be read.' };
}
