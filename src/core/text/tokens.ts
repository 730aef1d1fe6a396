import type { Image, Message } from '../base/message.ts';

export function promptTokens(messages: readonly Message[]): number {
  return messages.reduce((total, { text, images }) => total + estimateTokens(text) + imageTokens(images), 0);
}

/** A token for each 750 pixels, within bounds: providers scale a large image down, and give a small one a whole tile. */
export function imageTokens(images: readonly Image[] = []): number {
  return images.reduce(
    (total, { width, height }) => total + Math.min(Math.max(Math.ceil((width * height) / 750), 85), 1600),
    0,
  );
}

/**
 * The one fixed estimate of a text's tokens: a quarter of a token for each ASCII character, a half for alphabets up to
 * U+07FF (accented Latin, Greek, Cyrillic, Hebrew, Arabic), and a whole one for every other UTF-16 unit.
 */
export function estimateTokens(text: string): number {
  let quarters = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    quarters += code < 0x80 ? 1 : code < 0x800 ? 2 : 4;
  }
  return Math.ceil(quarters / 4);
}

/** How long a reply is taken to be, where `@max_tokens` does not say less. */
export const assumedReplyTokens = 300;
