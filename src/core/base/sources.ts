import type { Range } from './diagnostic.ts';

/** Where one file stands among a program's sources. */
export interface Segment extends Range {
  path: string;
  /** How many lines come before its first. */
  linesBefore: number;
}

/**
 * A source and the files that it takes in, one after another in one text. So an offset or a line number alone says which
 * file it is in, and only what is shown to a person has to be put in a file's own terms. The source itself comes first.
 */
export interface Sources {
  source: string;
  segments: Segment[];
}

export function segmentAt({ segments }: Sources, offset: number): Segment {
  return segments.findLast(({ from }) => from <= offset)!;
}

/** The file of a line, and the line's number in it. */
export function placeOfLine({ segments }: Sources, line: number): { file: string; line: number } {
  const { path, linesBefore } = segments.findLast(({ linesBefore }) => linesBefore < line) ?? segments[0]!;
  return { file: path, line: line - linesBefore };
}

export function rangeWithin({ from: start, to: end }: Segment, { from, to }: Range): Range {
  return { from: from - start, to: Math.min(to, end) - start };
}

export function textOfFile({ source, segments }: Sources, path: string): string {
  const segment = segments.find((each) => each.path === path);
  return segment ? source.slice(segment.from, segment.to) : '';
}

/** Adds a file, unless it is there already. */
export function addSource(sources: Sources, path: string, text: string): Segment {
  const known = sources.segments.find((segment) => segment.path === path);
  if (known) return known;
  const last = sources.segments.at(-1)!;
  let linesBefore = last.linesBefore + 1;
  for (let at = last.from; (at = sources.source.indexOf('\n', at) + 1);) linesBefore++;
  const from = sources.source.length + 1;
  sources.source += `\n${text}`;
  sources.segments.push({ path, from, to: from + text.length, linesBefore });
  return sources.segments.at(-1)!;
}
