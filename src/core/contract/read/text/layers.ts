import { tryJson } from '../../../base/json.ts';

/** The start of JSON that is written as the inside of a string: `{\"name\": …`. */
const escapedData = /^\s*(?:[{[](?:\s|\\n)*){1,3}\\"/;

/** Takes off a layer that hides data: a Markdown block quote around the whole reply, or one round of escapes. */
export function withoutLayer(text: string): string {
  if (!escapedData.test(text)) return /^[^>\n]/m.test(text.trim()) ? text : text.replace(/^> ?/gm, '');
  return (tryJson(`"${text.trim()}"`) as string | undefined) ?? text;
}
