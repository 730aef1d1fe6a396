/** A compiled regular expression that matches in time linear in the text. */
export interface Pattern {
  /** How much work one character of text can cost. */
  size: number;
  test(text: string): boolean;
  /** Each match in turn: where it stands, then its text and its groups. */
  matches(text: string): Iterable<Match>;
}

export interface Match {
  from: number;
  to: number;
  groups: (string | null)[];
}

/**
 * Compiles a pattern, or says why it cannot. It is handed in, so that the page need not load it for a file that has no
 * regular expression.
 */
export type RegexEngine = (pattern: string, flags: string) => Pattern | string;
