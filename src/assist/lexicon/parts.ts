// Material as it is sent to a model.

import { placeAt, placesIn } from '../../core/text/places.ts';
import type { Material } from './candidate.ts';

/** A stretch of one material, word for word. With these two fields, `quote()` looks in its text alone. */
export type Piece = { source: string; text: string };

export interface Part {
  pieces: Piece[];
  /** In step with them. */
  origins: { material: Material; from: number }[];
}

/** About 4,000 tokens of English, which a small local model can take, and a chat site's box too. */
export const partCharacters = 16_000;

/** Where a stretch that may run up to `limit` ends best: at a paragraph, or else a line, a sentence or a word. */
function endOf(text: string, from: number, limit: number): number {
  if (limit >= text.length) return text.length;
  const half = Math.ceil((from + limit) / 2);
  const tail = text.slice(half, limit);
  const mark = ['\n\n', '\n', '. ', '。', ' '].find((each) => tail.includes(each));
  if (mark) return half + tail.lastIndexOf(mark) + mark.length;
  return /[\ud800-\udbff]/.test(text[limit - 1]!) ? limit - 1 : limit;
}

/** Short texts share a part, and a long one takes several. Nothing is left out. */
export function partsOf(materials: readonly Material[]): Part[] {
  const parts: Part[] = [];
  let room = 0;
  for (const material of materials) {
    for (let from = 0, to; from < material.text.length; from = to) {
      to = endOf(material.text, from, from + partCharacters);
      const text = material.text.slice(from, to);
      if (!text.trim()) continue;
      if (text.length > room) {
        parts.push({ pieces: [], origins: [] });
        room = partCharacters;
      }
      room -= text.length;
      parts.at(-1)!.pieces.push({ source: material.name, text });
      parts.at(-1)!.origins.push({ material, from });
    }
  }
  return parts;
}

/** How a place in a material is cited. */
export function cite({ name, text }: Material, offset: number): string {
  return `${name}, ${placeAt(placesIn(text), offset) ?? `line ${text.slice(0, offset).split('\n').length}`}`;
}
