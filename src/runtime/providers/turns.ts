// A prompt's messages in the SDK's form.

import type { Prompt } from './exchange.ts';
import { partsOf, type ImageData } from './images.ts';
import type { ProviderOptions } from './protocols/protocol.ts';
import { turnOf, type Turn } from './tool-turns.ts';

/** With a `cacheMark`, the message in which the opening ends is cut in two there, and its first part is marked. */
export function turnsOf({ messages, openingEnd }: Prompt, imageData: ImageData, cacheMark?: ProviderOptions): Turn[] {
  return messages.flatMap((message, index): Turn | Turn[] => {
    const { role, text, images } = message;
    if (role === 'user' && images?.length) return { role, content: partsOf(message, imageData) };
    if (!cacheMark || index !== openingEnd?.message) return turnOf(message);
    const parts = [
      { text: text.slice(0, openingEnd.offset), providerOptions: cacheMark },
      ...(openingEnd.offset < text.length ? [{ text: text.slice(openingEnd.offset) }] : []),
    ];
    return role === 'system'
      ? parts.map(({ text: content, ...mark }) => ({ role, content, ...mark }))
      : { role, content: parts.map((part) => ({ type: 'text', ...part })) };
  });
}
