// The images of a request: their bytes, their place among its words, and why a provider refused them.

import type { Files } from '../../core/base/files.ts';
import type { Image, Message } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import { contentHash } from '../../core/compiler/media/formats.ts';
import { imageMark } from '../../core/types/image.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { quoteBody, type ErrorResponse } from './failure.ts';
import type { RemoteTarget } from './target.ts';

/** An image's bytes, or the text that stands where their base64 would. Never an address, which the SDK might fetch. */
export type ImageData = (image: Image) => Uint8Array | string | undefined;

type Part = { type: 'text'; text: string } | { type: 'file'; mediaType: string; data: Uint8Array | string };

const mostImages = 100;
const mostMegabytes = 50;

export function imagesFrom(files: Files): ImageData {
  return ({ path, sha256 }) => {
    const bytes = files.bytes?.(path);
    return bytes && contentHash(bytes) === sha256 ? bytes : undefined;
  };
}

/** For a request that is only shown. */
export const imagesLeftOut: ImageData = ({ path, width, height }) => `<${path}, ${width} × ${height}, in base64>`;

/** Why these messages cannot be sent, if it is for their images. */
export function imageProblem(messages: readonly Message[], dataOf: ImageData): Problem | undefined {
  const images = messages.flatMap(({ images = [] }) => images);
  const gone = images.find((image) => !dataOf(image));
  if (gone) return problems.imageGone(gone.path);
  const size = images.reduce((total, image) => total + dataOf(image)!.length, 0);
  const isTooMuch = images.length > mostImages || size > mostMegabytes * 1_000_000;
  return isTooMuch ? problems.tooManyImages(mostImages, mostMegabytes) : undefined;
}

/** A user's turn, with each image in the place of its mark. */
export function partsOf({ text, images = [] }: Message, dataOf: ImageData): Part[] {
  const parts: Part[] = [];
  let at = 0;
  const wordsTo = (end: number): void => {
    // Anthropic refuses a part that is only white space.
    if (text.slice(at, end).trim()) parts.push({ type: 'text', text: text.slice(at, end) });
  };
  for (const image of images) {
    const mark = imageMark(image);
    // A hook may have changed the text since, and moved the mark or taken it out.
    const from = image.from >= at && text.startsWith(mark, image.from) ? image.from : text.indexOf(mark, at);
    if (from >= 0) {
      wordsTo(from);
      at = from + mark.length;
    }
    parts.push({ type: 'file', mediaType: image.mediaType, data: dataOf(image)! });
  }
  wordsTo(text.length);
  return parts;
}

const blindness =
  /(not|n't) support (image|vision|multi.?modal)|(images?|image.(input|url|content)s?|vision).{0,20}(not (supported|enabled|loaded)|only supported)|support image input|required for image input|not a (multi.?modal|vision)|mmproj|content.{0,3} must be a string|unknown variant .image_url/i;

/** Servers give this refusal many statuses, 404 and 500 among them, so it goes by their words. */
export function imageRefusal({ status, body }: ErrorResponse, target: RemoteTarget, host: Host): Problem | undefined {
  const said = quoteBody(body, target, host);
  if (blindness.test(said ?? '')) return problems.cannotSee(target.name, said);
  const blamesImages = status === 413 || ([400, 415, 422, 500].includes(status) && /image/i.test(said ?? ''));
  return blamesImages ? problems.imageRefused(target.provider, said) : undefined;
}
