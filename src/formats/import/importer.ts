/** A file of another format, as text with LF line ends and no BOM. */
export interface Foreign {
  text: string;
  /** Without its folder. Empty for what was pasted. */
  fileName: string;
  /** The files around it, by their paths from its folder. */
  files: { read(path: string): string | undefined; list(): readonly string[] };
}

/** Something that was not carried over as it stood, or a fault of the original. */
export interface Note {
  /** In the original, from 1. */
  line?: number;
  /** Plain sentences, with source text between backticks. */
  message: string;
}

export interface Converted {
  source: string;
  /** What the source needs beside it, by their paths from its folder. */
  files?: Record<string, string>;
  notes: Note[];
}

/** Neither method throws, and both take time in proportion to the text. */
export interface Importer {
  /** As `importSource` gives it. */
  format: string;
  /** As a sentence names a file of it: "a CQL query". */
  label: string;
  /** The files that it reads are parts of the prompt, and no prompts of their own. */
  readsParts?: boolean;
  /**
   * From 0 to 1, by content, with the file's name as a hint at most. From 0.5 the text is taken to be of this format,
   * and from 0.8 surely enough to offer that for what was pasted. Parlance source and plain prompts give 0.
   */
  recognise(foreign: Foreign): number;
  convert(foreign: Foreign): Converted;
}
