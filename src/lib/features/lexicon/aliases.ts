/** A list that a person has typed into one field. */
export function splitAliases(text: string): string[] {
  return text.split(/[,;、，]/).flatMap((alias) => alias.trim() || []);
}
