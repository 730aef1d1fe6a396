import type { Json } from '../base/json.ts';
import type { Image } from '../base/message.ts';

/** An image is known by its identity, and not by its shape, so that no input or reply can pass for one. */
export const loadedImages = new WeakSet<object>();

export function isImage(value: unknown): value is Image {
  return loadedImages.has(value as object);
}

export function holdsImage(value: Json): boolean {
  return typeof value === 'object' && value !== null && (isImage(value) || Object.values(value).some(holdsImage));
}

/** The words that stand for an image in a message's text. */
export function imageMark({ path }: Image): string {
  return `[Image: ${path}]`;
}
