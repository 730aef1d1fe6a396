// In a PDF, nothing says that words are struck out but the line that is drawn across them.

import { joinRuns } from '../text-runs.ts';
import type { Drawn } from './fragments.ts';
import type { Drawing, Stroke } from './strokes.ts';

/** In ems above the baseline. An underline lies lower, and the line under the row above lies higher. */
const [lowest, highest] = [0.15, 0.55];
/** In points. */
const tallest = 100;

interface Span {
  from: number;
  to: number;
}

/** A run of text, measured along its own direction. */
interface Placed extends Span {
  item: Drawn;
  /** Its direction, in quarter turns. */
  way: number;
  baseline: number;
  size: number;
  lines: Span[];
}

/** The same runs, with Markdown's marks around what a line crosses. */
export function withStruckMarked(items: readonly Drawn[], { strokes, widths }: Drawing): Drawn[] {
  const runs = items.map(placed);
  for (const way of new Set(runs.map((run) => run.way))) {
    const byHeight = crossableAt(runs.filter((run) => run.way === way && !run.item.vertical && run.item.text.trim()));
    for (const stroke of strokes) cross(byHeight, stroke, way);
  }
  return runs.map((run) =>
    run.lines.length > 0 ? { ...run.item, text: markedText(run, widths.get(run.item.font ?? '')) } : run.item,
  );
}

function along([x, y]: [number, number], way: number): [along: number, above: number] {
  return way === 0 ? [x, y] : way === 1 ? [y, -x] : way === 2 ? [-x, -y] : [-y, x];
}

function placed(item: Drawn): Placed {
  const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0] = item.matrix;
  const way = (Math.round(Math.atan2(b, a) / (Math.PI / 2)) + 4) % 4;
  const [from, baseline] = along([x, y], way);
  const size = Math.abs(a * d - b * c) / Math.hypot(a, b);
  return { item, way, from, to: from + Math.abs(item.length), baseline, size, lines: [] };
}

/** By each whole height, the runs that a line there could cross. A map has thousands of lines. */
function crossableAt(runs: readonly Placed[]): Map<number, Placed[]> {
  const byHeight = new Map<number, Placed[]>();
  for (const run of runs) {
    for (let rise = 0; rise <= Math.min(highest * run.size + 1, tallest); rise++) {
      const height = Math.floor(run.baseline) + rise;
      if (!byHeight.get(height)?.push(run)) byHeight.set(height, [run]);
    }
  }
  return byHeight;
}

/** Notes a stroke in the runs that it strikes out. */
function cross(byHeight: Map<number, Placed[]>, [left, bottom, right, top]: Stroke, way: number): void {
  const [[x0, y0], [x1, y1]] = [along([left, bottom], way), along([right, top], way)];
  const [line, height, thickness] = [
    { from: Math.min(x0, x1), to: Math.max(x0, x1) },
    (y0 + y1) / 2,
    Math.abs(y1 - y0),
  ];
  if (line.to - line.from < 2 * thickness) return;
  const crossed = (byHeight.get(Math.floor(height)) ?? []).filter(({ from, to, baseline, size }) => {
    const rise = (height - baseline) / size;
    return rise > lowest && rise < highest && thickness < 0.2 * size && from < line.to && to > line.from;
  });
  // A line of a chart or a frame runs on past the words in front of it.
  const endsAtWords =
    crossed.some(({ from, size }) => line.from > from - size) && crossed.some(({ to, size }) => line.to < to + size);
  if (endsAtWords) for (const run of crossed) run.lines.push(line);
}

function markedText({ item, from, to, lines }: Placed, widths: Map<string, number> | undefined): string {
  const letters = Array.from(item.text, (text) => ({ text, width: widths?.get(text) ?? (text === ' ' ? 278 : 500) }));
  const scale = (to - from) / letters.reduce((sum, { width }) => sum + width, 0);
  let passed = 0;
  return joinRuns(
    letters.map(({ text, width }) => {
      const middle = ((passed += width) - width / 2) * scale;
      const at = item.isRightToLeft ? to - middle : from + middle;
      return { text, isStruck: lines.some((line) => line.from < at && at < line.to) };
    }),
  );
}
