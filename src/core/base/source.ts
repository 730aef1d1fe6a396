const tab = 9;
const tabStop = 4;

/** A source as the parser and the editor see it: no byte order mark, and LF for every line end. */
export function normalizeSource(source: string): string {
  const text = source.charCodeAt(0) === 0xfeff ? source.slice(1) : source;
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The column after a space or a tab. */
export function nextColumn(column: number, code: number): number {
  return code === tab ? column + tabStop - (column % tabStop) : column + 1;
}

export function lineStartAt(source: string, offset: number): number {
  return offset === 0 ? 0 : source.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEndAt(source: string, offset: number): number {
  const end = source.indexOf('\n', offset);
  return end < 0 ? source.length : end;
}

/** Shortens text that a message repeats, so that a huge line cannot make a huge message. */
export function excerpt(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Makes it text within HTML or XML, also in an attribute's double quotes. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
