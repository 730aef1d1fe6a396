const delimiters = /"""|'''|^\s*\/\*|\*\/|<<-?\s?['"]?([A-Z_]{2,20})\b/g;

/** What will end the docstring, block comment or here-document that is open after a line of code, if one is. */
export function openLiteral(open: string | undefined, line: string): string | undefined {
  if (open && /^\w/.test(open)) return line.trim() === open ? undefined : open;
  for (const [mark, word] of line.matchAll(delimiters)) {
    if (mark === open) open = undefined;
    else if (mark !== '*/') open ??= word ?? (mark.endsWith('/*') ? '*/' : mark);
  }
  return open;
}
