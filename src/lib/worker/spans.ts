// Copying thousands of small objects between threads takes longer than compiling, so spans travel as numbers.

import type { Span } from '../../core/compiler/compiled.ts';

type Label = Pick<Span, 'kind' | 'file' | 'part'>;

export interface PackedSpans {
  labels: Label[];
  /** For each message, three numbers a span: its end, its line and its label. It starts where the one before ends. */
  numbers: Int32Array[];
}

/** The page unpacks every span on its own thread, and could never show more than these. */
const mostSpans = 50_000;

export function packSpans(sourceMap: readonly Span[][]): PackedSpans {
  const labels: Label[] = [];
  let room = mostSpans;
  const numbers = sourceMap.map((spans) => {
    const kept = spans.slice(0, Math.max(room, 1));
    room -= spans.length;
    const packed = new Int32Array(3 * kept.length);
    kept.forEach(({ to, line, kind, file, part }, index) => {
      const known = labels.findLastIndex((label) => label.kind === kind && label.part === part && label.file === file);
      packed[3 * index] = index === kept.length - 1 ? spans.at(-1)!.to : to;
      packed[3 * index + 1] = line;
      packed[3 * index + 2] = known < 0 ? labels.push({ kind, file, part }) - 1 : known;
    });
    return packed;
  });
  return { labels, numbers };
}

export function unpackSpans({ labels, numbers }: PackedSpans): Span[][] {
  return numbers.map((packed) => {
    const spans: Span[] = [];
    for (let at = 0; at < packed.length; at += 3) {
      const { kind, file, part } = labels[packed[at + 2]!]!;
      spans.push({ from: at && packed[at - 3]!, to: packed[at]!, line: packed[at + 1]!, kind, file, part });
    }
    return spans;
  });
}
