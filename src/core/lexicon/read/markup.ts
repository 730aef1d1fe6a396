/** The source of a pattern for a bold span. Its groups are the marks and what they hold. */
export const bold = '(\\*\\*|__)(?!\\s)((?:\\\\.|[^\\\\]){1,300}?)\\1(?!\\*)';
export const bullet = /^\s*(?:[-*+]|\d{1,9}[.)])\s+/;

const inline = /\\([!-/:-@[-`{-~])|`([^`]+)`|<br ?\/?>|\[([^[\]]+)\]\([^()\s]*\)|\*+|_+/gi;
const wordCharacter = /[\p{L}\p{N}]/u;

/** Like `matchAll`, which copies its pattern at each call and so takes most of the time that a large table needs. */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let found; (found = pattern.exec(text));) {
    matches.push(found);
    if (!found[0]) pattern.lastIndex++;
  }
  return matches;
}

/** What inline Markdown says, on one line but for each `<br>`. Code keeps its backticks unless `bare` is set. */
export function plain(markdown: string, bare = false): string {
  const text = markdown.replace(/\s{2,}|[^\S ]/g, ' ');
  if (!/[\\`<[*_]/.test(text)) return text.trim();
  const parts: string[] = [];
  /** For each run of marks that is open, its place in `parts`. */
  const open = new Map<string, number>();
  let position = 0;
  for (const { 0: found, 1: escaped, 2: code, 3: label, index } of matchesOf(inline, text)) {
    parts.push(text.slice(position, index));
    position = index + found.length;
    if (!/^[*_]/.test(found)) {
      parts.push(escaped ?? (label ? plain(label, bare) : code ? (bare ? code : found) : bare ? ' ' : '\n'));
      continue;
    }
    const [before = ' ', after = ' '] = [text[index - 1], text[position]];
    const edges = (inner: string, outer: string): boolean =>
      inner !== ' ' && !(found[0] === '_' && wordCharacter.test(outer));
    if (open.has(found) && edges(before, after)) {
      parts[open.get(found)!] = '';
      open.delete(found);
    } else {
      if (edges(after, before)) open.set(found, parts.length);
      parts.push(found);
    }
  }
  return (parts.join('') + text.slice(position)).trim();
}

/** `C#` and the tag in `a, #b` are no comments. */
export function withoutComment(text: string): string {
  const at = text.search(/[^\s,:]\s+#|\s#\s/);
  return at < 0 ? text : text.slice(0, at + 1);
}
