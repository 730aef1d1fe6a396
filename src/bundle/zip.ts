// fflate writes our zips. It checks no checksum when reading, and so would open a damaged file as other text: we read
// the directory here, and let the platform's gzip stream unpack and check each entry.

import { deflateSync, Gunzip, strToU8, Zip, ZipDeflate } from 'fflate';
import { concatenate, expand } from './compression.ts';
import { decode } from '../runtime/encodings.ts';
import { megabytes, Refusal } from './refusal.ts';
import { mostFiles, tooManyFiles } from './validate.ts';

export interface ZipEntry {
  name: string;
  bytes: Uint8Array;
}

export const mostUnzippedBytes = 100_000_000;

const mostNameBytes = 0xffff;
const endSignature = 0x06054b50;
const entrySignature = 0x02014b50;
const gzipHeader = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const method = { stored: 0, deflated: 8 };
/** Deflate grows a thousandfold at most, so a slice of this size cannot pass the limit by much. */
const sliceBytes = 16_384;

/** Throws a `Refusal`. */
export function zip(entries: readonly ZipEntry[]): Uint8Array {
  const parts: Uint8Array[] = [];
  const writer = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  for (const { name, bytes } of entries) {
    if (strToU8(name).length > mostNameBytes)
      throw new Refusal(
        `The name \`${name.slice(0, 40)}…\` is longer than an archive can hold. Rename that file first.`,
      );
    const entry = new ZipDeflate(name);
    writer.add(entry);
    entry.push(bytes, true);
  }
  writer.end();
  return concatenate(parts);
}

/** Counts the bytes as they come out, since a zip may lie about its sizes. Throws a `Refusal`. */
export async function unzip(archive: Uint8Array): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  let room = mostUnzippedBytes;
  for (const { name, gzip } of readDirectory(archive)) {
    const bytes = await expand(gzip(), 'gzip', room);
    if (bytes === 'too large') throw tooLarge();
    if (bytes === 'damaged') throw new Refusal(`This archive is damaged: \`${name}\` cannot be unpacked.`);
    room -= bytes.length;
    entries.push({ name, bytes });
  }
  return entries;
}

/** For a caller that cannot wait: unpacks an entry when it is asked for, with no checksum. Throws a `Refusal`. */
export function openZip(archive: Uint8Array): (name: string) => Uint8Array | undefined {
  const directory = readDirectory(archive);
  let room = mostUnzippedBytes;
  return (name) => {
    const packed = directory.find((entry) => entry.name === name)?.gzip();
    if (!packed) return undefined;
    const parts: Uint8Array[] = [];
    const stream = new Gunzip((part) => {
      if ((room -= part.length) < 0) throw tooLarge();
      parts.push(part);
    });
    try {
      for (let at = 0; at < packed.length; at += sliceBytes)
        stream.push(packed.subarray(at, at + sliceBytes), at + sliceBytes >= packed.length);
    } catch (thrown) {
      throw thrown instanceof Refusal ? thrown : damaged();
    }
    return concatenate(parts);
  };
}

export function tooLarge(): Refusal {
  return new Refusal(`This archive holds more than the limit of ${megabytes(mostUnzippedBytes)}.`, 'too-large');
}

/** The offsets are those of sections 4.3.7, 4.3.12 and 4.3.16 of the zip format's APPNOTE. */
function readDirectory(archive: Uint8Array): { name: string; gzip: () => Uint8Array }[] {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const read = (at: number, size: 2 | 4): number => {
    if (at < 0 || at + size > archive.length) throw damaged();
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };

  let end = archive.length - 22;
  while (read(end, 4) !== endSignature) if (archive.length - --end > 22 + 0xffff) throw damaged();
  const count = read(end + 10, 2);
  // One more, for the manifest.
  if (count > mostFiles + 1) throw tooManyFiles('archive');

  let next = read(end + 16, 4);
  let room = mostUnzippedBytes;
  return Array.from({ length: count }, () => {
    const at = next;
    if (at === 0xffffffff || read(at + 24, 4) === 0xffffffff) throw unsupported('is in the Zip64 format');
    if (read(at, 4) !== entrySignature) throw damaged();
    if (read(at + 8, 2) & 1) throw unsupported('has a password', 'password');
    const packing = read(at + 10, 2);
    if (!Object.values(method).includes(packing)) throw unsupported('is not compressed with Deflate');
    const name = nameOf(archive.subarray(at + 46, at + 46 + read(at + 28, 2)));
    next = at + 46 + read(at + 28, 2) + read(at + 30, 2) + read(at + 32, 2);

    const local = read(at + 42, 4);
    const start = local + 30 + read(local + 26, 2) + read(local + 28, 2);
    const data = archive.subarray(start, start + read(at + 20, 4));
    // Entries can overlap, so what goes in is counted as well.
    if ((room -= Math.max(read(at + 24, 4), data.length)) < 0) throw tooLarge();
    const [checksum, size] = [archive.subarray(at + 16, at + 20), archive.subarray(at + 24, at + 28)];
    const deflated = (): Uint8Array => (packing === method.stored ? deflateSync(data, { level: 0 }) : data);
    return { name, gzip: () => concatenate([gzipHeader, deflated(), checksum, size]) };
  });
}

/** The upper half of code page 437, which no browser decodes. */
const codePage437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

/** The format names code page 437 for names that are not UTF-8. Its flag for those that are is often left unset. */
function nameOf(bytes: Uint8Array): string {
  return (
    decode(bytes)?.text ?? Array.from(bytes, (byte) => codePage437[byte - 0x80] ?? String.fromCharCode(byte)).join('')
  );
}

function damaged(): Refusal {
  return new Refusal('This archive is damaged or cut short, or is not a zip.');
}

function unsupported(fault: string, reason?: Refusal['reason']): Refusal {
  return new Refusal(`This archive ${fault}, which Parlance cannot read. Unpack it, and add its files.`, reason);
}
