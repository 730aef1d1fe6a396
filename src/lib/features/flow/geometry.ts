import type { Link, TaskGraph } from '../../../formats/views/task-graph.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

/** All that a layout depends on. It has no names or titles, so that typing one moves nothing. */
export interface Shape {
  sizes: Size[];
  links: Link[];
  /** The index of `END`, or -1. */
  end: number;
}

/** In the order of the graph's nodes and links. */
export interface Layout extends Size {
  boxes: Box[];
  /** SVG paths. */
  arrows: { line: string; head: string }[];
}

export interface Drawing {
  graph: TaskGraph;
  layout: Layout;
}

const taskSize: Size = { width: 208, height: 68 };
const endSize: Size = { width: 72, height: 30 };

export function shapeOf({ nodes, links }: TaskGraph): Shape {
  return {
    sizes: nodes.map(({ task }) => (task ? taskSize : endSize)),
    links,
    end: nodes.findIndex(({ id }) => id === 'END'),
  };
}

const headLength = 8;

const written = ({ x, y }: Point): string => `${+x.toFixed(1)} ${+y.toFixed(1)}`;
const between = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** A smooth line along at least two points, with a head at the last. */
export function arrowAlong(points: readonly Point[]): Layout['arrows'][number] {
  const [before, tip] = points.slice(-2) as [Point, Point];
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const back = (length: number, turn: number): Point => ({
    x: tip.x - length * Math.cos(angle + turn),
    y: tip.y - length * Math.sin(angle + turn),
  });
  const bends = points.slice(1, -1);
  const base = back(headLength - 2, 0);
  const curves = bends.map((bend, index) => {
    const next = bends[index + 1];
    return `Q${written(bend)} ${written(next ? between(bend, next) : base)}`;
  });
  return {
    line: `M${written(points[0]!)}${curves.join('') || `L${written(base)}`}`,
    head: `M${written(tip)}L${written(back(headLength, 0.48))}L${written(back(headLength, -0.48))}z`,
  };
}
