// What a page's drawing commands show that its text does not: its straight lines, and how wide each letter is.

import { OPS, Util, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** A line, or a box as thin as one, by its lower left and upper right corners. */
export type Stroke = [left: number, bottom: number, right: number, top: number];

export interface Drawing {
  strokes: Stroke[];
  /** By font, and then by letter. */
  widths: Map<string, Map<string, number>>;
}

const identity = [1, 0, 0, 1, 0, 0];
/** In points. */
const thickest = 4;
/** How many points follow each of the steps of a path in pdf.js: move, line, two kinds of curve, and close. */
const pointsOfStep = [1, 1, 3, 2, 0];

export async function drawingOf(page: PDFPageProxy): Promise<Drawing> {
  const { fnArray, argsArray } = await page.getOperatorList();
  const drawing: Drawing = { strokes: [], widths: new Map() };
  let state = { matrix: identity, font: '' };
  const saved: (typeof state)[] = [];
  const transform = (by: number[] | null): void => {
    state = { ...state, matrix: Util.transform(state.matrix, by ?? identity) };
  };
  for (const [index, operation] of fnArray.entries()) {
    const args = argsArray[index];
    if (operation === OPS.save || operation === OPS.paintFormXObjectBegin) saved.push(state);
    if (operation === OPS.restore || operation === OPS.paintFormXObjectEnd) state = saved.pop() ?? state;
    else if (operation === OPS.transform) transform(args);
    else if (operation === OPS.paintFormXObjectBegin) transform(args[0]);
    else if (operation === OPS.beginAnnotation) state = { font: '', matrix: Util.transform(args[2], args[3]) };
    else if (operation === OPS.setFont) state = { ...state, font: args[0] };
    else if (operation === OPS.constructPath && args[0] !== OPS.endPath && args[1][0])
      for (const stroke of strokesIn(args[1][0], state.matrix)) drawing.strokes.push(stroke);
    else if (operation === OPS.showText) {
      const widths = drawing.widths.get(state.font) ?? new Map<string, number>();
      drawing.widths.set(state.font, widths);
      for (const glyph of args[0]) if (glyph?.unicode) widths.set(glyph.unicode, glyph.width);
    }
  }
  return drawing;
}

function strokesIn(path: Float32Array, [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: number[]): Stroke[] {
  const boxes: Stroke[] = [];
  for (let at = 0; at < path.length;) {
    const step = path[at++]!;
    if (step === 0 || boxes.length === 0) boxes.push([Infinity, Infinity, -Infinity, -Infinity]);
    const box = boxes.at(-1)!;
    for (let points = pointsOfStep[step] ?? 0; points > 0; points--, at += 2) {
      const [x, y] = [a * path[at]! + c * path[at + 1]! + e, b * path[at]! + d * path[at + 1]! + f];
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
    }
  }
  return boxes.filter(([left, bottom, right, top]) => Math.min(right - left, top - bottom) <= thickest);
}
