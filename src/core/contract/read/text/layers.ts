/** Lines that each start with `>`, the first of which opens a fence or a value. */
const quotedData = /^> ?(?:```|[{[]).*(?:\r?\n>.*)*/gm;
/** The start of JSON that is written as the inside of a string: `{\"name\": …`. */
const escapedData = /^\s*(?:[{[](?:\s|\\n)*){1,3}\\"/;

/** Takes off a layer that hides data: a Markdown block quote, or one round of escapes. */
export function withoutLayer(text: string): string {
  if (!escapedData.test(text)) return text.replace(quotedData, (block) => block.replace(/^> ?/gm, ''));
  try {
    return JSON.parse(`"${text.trim()}"`) as string;
  } catch {
    return text;
  }
}
