import { limits } from '../../base/limits.ts';

/** Every search of the reader ends at one of these. */
export const bounds = {
  replyCharacters: limits.outputCharacters,
  depth: limits.valueDepth,
  /** How many times over the search for JSON may read the reply, since a false start is read again. */
  passes: 8,
  /** Characters looked at past a quotation mark, to tell whether it ends its string. */
  lookahead: 200,
  /** Characters of prose, at each side of a value, that are searched for words such as "corrected". */
  cueCharacters: 600,
  /** Lists, tables and runs of `key: value` lines in one reply. */
  outlines: 200,
  /** A longer reply is not searched for a label or a number in a sentence. */
  sentenceCharacters: 20_000,
  /** Times that reasoning may speak of its own closing mark. */
  mentions: 20,
  yamlCharacters: 2_000_000,
  /** Values that a YAML document may gain by repeating its anchors. */
  aliasedValues: 100_000,
  /** Wrappers such as `{ "result": … }` around the value. */
  wrappers: 3,
  /** Choices that one place in a schema may offer, once its unions are multiplied out. */
  options: 2_000,
  /** References and combinations followed, one within another, at one place in a schema. */
  schemaDepth: 64,
  /** Tries to fit a value to a type: so many, and so many more for each character of the reply. */
  fitSteps: 100_000,
  fitStepsPerCharacter: 20,
  /** Fits in progress, one within another. */
  fitDepth: 600,
  formatCharacters: 100_000,
  /** Problems, or fixes, that are spelt out; the rest are counted. */
  notes: 100,
  /** Characters of a reply that one message repeats. */
  excerpt: 80,
} as const;
