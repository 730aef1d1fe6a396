// fflate packs and unpacks, but we read a zip's directory here. Its readers check no checksum and notice no password,
// so they would open a damaged file as other text.

import { concatBytes } from '@noble/hashes/utils.js';
import { Inflate, strToU8, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { megabytes, mostFiles, Refusal, tooManyFiles } from '../core/base/refusal.ts';
import { decode } from './encodings.ts';

export interface ZipEntry {
  name: string;
  bytes: Uint8Array;
}

interface PackedEntry {
  name: string;
  data: Uint8Array;
  isStored: boolean;
  /** Of the unpacked bytes, as the directory states them. */
  size: number;
  checksum: number;
}

export const mostUnzippedBytes = 100_000_000;

const mostNameBytes = 0xffff;
const endSignature = 0x06054b50;
const entrySignature = 0x02014b50;
const method = { stored: 0, deflated: 8 };
/** Deflate grows a thousandfold at most, so a slice of this size cannot pass an entry's stated size by much. */
const sliceBytes = 16_384;
/** Twice what a stored block can take. What gives nothing for longer is junk, which fflate would copy at each slice. */
const mostIdleBytes = 131_072;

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
  return concatBytes(...parts);
}

/** Throws a `Refusal`. */
export function unzip(archive: Uint8Array): ZipEntry[] {
  return readDirectory(archive).map((entry) => ({ name: entry.name, bytes: unpack(entry) }));
}

/** Unpacks an entry each time that it is asked for, by its name in any letter case. Throws a `Refusal`. */
export function openZip(archive: Uint8Array): (name: string) => Uint8Array | undefined {
  const keyOf = (name: string): string => name.replaceAll('\\', '/').toLowerCase();
  const directory = new Map(readDirectory(archive).map((entry) => [keyOf(entry.name), entry]));
  let room = mostUnzippedBytes;
  return (name) => {
    const entry = directory.get(keyOf(name));
    if (entry && (room -= Math.max(entry.size, entry.data.length)) < 0) throw tooLarge();
    return entry && unpack(entry);
  };
}

function unpack({ name, data, isStored, size, checksum }: PackedEntry): Uint8Array {
  const bytes = isStored ? new Uint8Array(data) : inflate(data, size);
  if (bytes?.length === size && checksumOf(bytes) === checksum) return bytes;
  throw new Refusal(`This archive is damaged: \`${name}\` cannot be unpacked.`);
}

/** Gives up as soon as more than `size` bytes come out, since a zip may lie about its sizes. */
function inflate(data: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let [length, idle] = [0, 0];
  const stream = new Inflate((part) => {
    bytes.set(part, length);
    length += part.length;
    idle = part.length ? 0 : idle + sliceBytes;
  });
  try {
    for (let at = 0; at < data.length && idle <= mostIdleBytes; at += sliceBytes)
      stream.push(data.subarray(at, at + sliceBytes), at + sliceBytes >= data.length);
    return bytes.subarray(0, length);
  } catch {
    return undefined;
  }
}

/** fflate offers its CRC-32 only as a part of writing an entry. */
function checksumOf(bytes: Uint8Array): number {
  const entry = new ZipPassThrough('');
  entry.ondata = () => {};
  entry.push(bytes, true);
  return entry.crc >>> 0;
}

export function tooLarge(): Refusal {
  return new Refusal(`This archive holds more than the limit of ${megabytes(mostUnzippedBytes)}.`, 'too-large');
}

/** The offsets are those of sections 4.3.7, 4.3.12 and 4.3.16 of the zip format's APPNOTE. */
function readDirectory(archive: Uint8Array): PackedEntry[] {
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
    return { name, data, isStored: packing === method.stored, size: read(at + 24, 4), checksum: read(at + 16, 4) };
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
