import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { Link } from '../../../formats/views/task-graph.ts';
import { arrowAlong, type Box, type Layout, type Point, type Shape } from './geometry.ts';

const margin = 16;
/** How far a link from a task to itself reaches out. It fits in the gap between two tasks. */
const earWidth = 24;

/** Dagre misplaces a link from a node to itself. */
function ear({ x, y, width, height }: Box): Point[] {
  const [side, middle] = [x + width, y + height / 2];
  return [
    { x: side, y: middle + 14 },
    { x: side + earWidth, y: middle + 14 },
    { x: side + earWidth, y: middle - 14 },
    { x: side, y: middle - 14 },
  ];
}

/** The nodes after which nothing comes. `END` belongs below them, though no link may say so. */
function lastNodes({ sizes, links, end }: Shape): number[] {
  const followed = new Set(links.flatMap(({ from, kind }) => (kind === 'loop' ? [] : from)));
  return end < 0 || followed.has(end) ? [] : [...sizes.keys()].filter((node) => node !== end && !followed.has(node));
}

export function layOut(shape: Shape): Layout {
  const { sizes, links, end } = shape;
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const marginx = links.some(({ from, to }) => from === to) ? earWidth + 4 : margin;
  graph.setGraph({ nodesep: earWidth + 4, edgesep: 36, ranksep: 44, marginx, marginy: margin });
  sizes.forEach((size, node) => graph.setNode(`n${node}`, { ...size }));
  // A loop is laid out forwards, so that its target stays above.
  const ends = ({ from, to, kind }: Link): [string, string] =>
    kind === 'loop' ? [`n${to}`, `n${from}`] : [`n${from}`, `n${to}`];
  links.forEach((link, index) => link.from !== link.to && graph.setEdge(...ends(link), {}, `e${index}`));
  for (const node of lastNodes(shape)) graph.setEdge(`n${node}`, `n${end}`, {}, 'unseen');
  layout(graph);

  const boxes = sizes.map(({ width, height }, node) => {
    const { x = 0, y = 0 } = graph.node(`n${node}`);
    return { x: x - width / 2, y: y - height / 2, width, height };
  });
  const routes = links.map((link, index) => {
    if (link.from === link.to) return ear(boxes[link.from]!);
    const { points = [] } = graph.edge(...ends(link), `e${index}`);
    return link.kind === 'loop' ? points.toReversed() : points;
  });
  const { width = 0, height = 0 } = graph.graph();
  // Dagre's own width leaves out the links that pass by the side.
  const xs = routes.flat().map(({ x }) => x);
  const shift = xs.reduce((most, x) => Math.max(most, margin - x), 0);
  const moved = <Place extends Point>(place: Place): Place => ({ ...place, x: place.x + shift });
  return {
    width: shift + xs.reduce((most, x) => Math.max(most, x + margin), width),
    height,
    boxes: boxes.map(moved),
    arrows: routes.map((route) => arrowAlong(route.map(moved))),
  };
}
