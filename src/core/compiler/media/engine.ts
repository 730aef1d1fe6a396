// What the compiler does with `image` and `audio` inputs.

import type { Unread } from '../../base/collection.ts';
import { readDocument, type Files } from '../../base/files.ts';
import { isObject, type Json } from '../../base/json.ts';
import type { Image, PlacedImage } from '../../base/message.ts';
import { normalizeSource } from '../../base/source.ts';
import { holdsImage, imageMark, isImage } from '../../types/image.ts';
import type { MediaKind } from '../../types/type.ts';
import { formatOf } from './formats.ts';
import { openImage, openMedia } from './open.ts';

/** A recording that `isPending` has a placeholder for its text. */
export type MediaReading = { value: Image | string; isPending?: true } | Unread;

/** Undefined if there is no such file. */
function read(kind: MediaKind, path: string, files: Files): MediaReading | undefined {
  if (kind === 'audio') return readAudio(path, files);
  const image = openImage(path, files);
  return !image || 'problem' in image ? image : { value: image };
}

/** A transcript that was saved as a file may stand for its recording. A run keeps its own under the recording's name. */
function readAudio(path: string, files: Files): MediaReading | undefined {
  const text = readDocument(files, path);
  if (typeof text === 'string' && (files.bytes?.(path) || !formatOf(text))) return { value: normalizeSource(text) };
  const file = openMedia('audio', path, files);
  if (!file || 'problem' in file) return file;
  return { value: `[${path} will be transcribed when the prompt is run]`, isPending: true };
}

/** A value that holds images, as it reads in a prompt: a list of them one after another, and anything else as JSON. */
function show(value: Json, alone: boolean): { text: string; images: PlacedImage[] } {
  let text = '';
  const images: PlacedImage[] = [];
  function writeAll(entries: [label: string, Json][], open: string, separator: string, close: string): void {
    text += open;
    for (const [index, [label, item]] of entries.entries()) {
      text += (index ? separator : '') + label;
      write(item);
    }
    text += close;
  }
  function write(part: Json): void {
    if (isImage(part)) images.push({ ...part, from: text.length, to: (text += imageMark(part)).length });
    else if (!holdsImage(part)) text += JSON.stringify(part);
    else if (isObject(part))
      writeAll(
        Object.entries(part).map(([key, item]) => [`${JSON.stringify(key)}: `, item]),
        '{',
        ', ',
        '}',
      );
    else
      writeAll(
        (part as Json[]).map((item) => ['', item]),
        '[',
        ', ',
        ']',
      );
  }
  const items = Array.isArray(value) ? value.filter((item) => item !== null) : [value];
  if (items.every(isImage))
    writeAll(
      items.map((item) => ['', item]),
      '',
      alone ? '\n' : ' ',
      '',
    );
  else write(value);
  return { text, images };
}

export const media = { read, show };

export type MediaEngine = typeof media;
