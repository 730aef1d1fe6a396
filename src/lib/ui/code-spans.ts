/** Splits a message at its backticks. A backtick with no partner stays text. */
export function codeSpans(message: string): { text: string; code: boolean }[] {
  return message
    .split(/(?<!`)`([^`\n]+)`(?!`)/)
    .map((text, index) => ({ text, code: index % 2 === 1 }))
    .filter(({ text }) => text);
}
