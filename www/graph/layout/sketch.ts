// States with their edges and labels, each drawn in the way that troubles the others least.
import {
  type Box,
  boxAt,
  crosses,
  distance,
  hull,
  overlap,
  type Point,
  type Size,
  touches,
} from "./geometry";
import {
  arrowsInto,
  type Line,
  linesBetween,
  loopsOn,
  type Spot,
  spotsOn,
} from "./lines";
import type { Curve, Layout, Skeleton } from "./skeleton";

/** The cost of what must not be: a label on a label or a state, or a line through a state. */
export const CLASH = 100;
const CROSSING = 0.7;
const STRUCK_LABEL = 7;
const CROWDED_LABEL = 1.3;
const CROWDED_ENDS = 1.5;
/** For each unit by which something sticks out of the room. */
const OUTSIDE = 0.8;
const NEAR = 8;
/** Around the finished picture, for the width of strokes and the marks on states. */
const BORDER = 6;

interface Route {
  line: Line;
  spot: Spot | undefined;
}

interface Edge {
  /** The arrow to the initial state has none. */
  from: Box | undefined;
  to: Box;
  label: Size | undefined;
  isPaired: boolean;
  route: Route | undefined;
}

function meets({ trace }: Line, box: Box, gap: number): boolean {
  for (let index = 1; index < trace.length; index += 1)
    if (touches(trace[index - 1] as Point, trace[index] as Point, box, gap))
      return true;
  return false;
}

function lineOnLabel(line: Line, label: Box): number {
  if (overlap(line.hull, label, NEAR) <= 0 || !meets(line, label, NEAR))
    return 0;
  return meets(line, label, 0) ? STRUCK_LABEL : CROWDED_LABEL;
}

function lineOnLine(one: Line, other: Line): number {
  if (overlap(one.hull, other.hull, 12) <= 0) return 0;
  const a = one.trace;
  const b = other.trace;
  let cost = 0;
  for (let i = 1; i < a.length; i += 1)
    for (let j = 1; j < b.length; j += 1)
      if (
        crosses(
          a[i - 1] as Point,
          a[i] as Point,
          b[j - 1] as Point,
          b[j] as Point,
        )
      )
        cost += one.outwards || other.outwards ? 4 * CROSSING : CROSSING;
  const nearest = Math.min(
    distance(one.tip, other.tip),
    distance(one.tip, other.curve[0]),
    distance(one.curve[0], other.tip),
    3 + distance(one.curve[0], other.curve[0]),
  );
  return cost + CROWDED_ENDS * Math.max(0, 2 - nearest / 5);
}

function boxOnBox(a: Box, b: Box, gap: number): number {
  const depth = overlap(a, b, gap);
  return depth > 0 ? CLASH + depth : Math.max(0, depth + NEAR) / 20;
}

export class Sketch {
  private readonly edges: Edge[];

  constructor(
    { edges, initial }: Skeleton,
    readonly nodes: Box[],
    private readonly room: Size,
  ) {
    this.edges = edges.map(({ from, to, label }) => ({
      from: nodes[from],
      to: nodes[to] as Box,
      label,
      isPaired: edges.some((back) => back.from === to && back.to === from),
      route: undefined,
    }));
    const to = nodes[initial];
    if (to)
      this.edges.push({
        from: undefined,
        to,
        label: undefined,
        isPaired: false,
        route: undefined,
      });
    this.settle();
    this.settle();
  }

  /** Draws each edge again, in the light of the others. */
  settle(): void {
    for (const edge of this.edges)
      this.draw(edge, edge.route ? this.costOf(edge) : Infinity);
  }

  cost(): number {
    let cost = 0;
    for (const edge of this.edges) cost += this.costOf(edge);
    for (const node of this.nodes) {
      cost += this.outside(node);
      for (const other of this.nodes)
        if (other !== node) cost += boxOnBox(node, other, 12);
    }
    return cost;
  }

  /** The states at the ends of the edges that cost more than `tolerated`. */
  troubled(tolerated: number): Box[] {
    return this.edges
      .filter((edge) => this.costOf(edge) > tolerated)
      .flatMap(({ from, to }) => [from ?? to, to]);
  }

  /** Moves a state, unless that makes the cost `limit` or more. Returns the cost if it did. */
  tryMoving(node: Box, by: Point, limit: number): number | undefined {
    const [{ x, y }, routes] = [node, this.edges.map(({ route }) => route)];
    const own = this.edges.filter(
      ({ from, to }) => from === node || to === node,
    );
    let allowance = own.reduce((sum, edge) => sum + this.costOf(edge), 0);
    node.x += by.x;
    node.y += by.y;
    for (const edge of own) edge.route = undefined;
    // Most moves make the state's own edges worse, which shows before the rest is looked at.
    allowance -= this.outside(node);
    for (const edge of own)
      if (allowance > 0) allowance -= this.draw(edge, allowance);
    if (allowance > 0 && own.every(({ route }) => route)) {
      for (const edge of this.edges)
        if (this.costOf(edge) >= CLASH) this.draw(edge);
      const cost = this.cost();
      if (cost < limit) return cost;
    }
    Object.assign(node, { x, y });
    for (const [index, edge] of this.edges.entries())
      edge.route = routes[index];
    return undefined;
  }

  layout(): Layout {
    const routes = this.edges.flatMap(({ route }) => route ?? []);
    const whole = hull([
      ...this.nodes,
      ...routes.flatMap(({ line, spot }) => [
        line.hull,
        spot?.box ?? line.hull,
      ]),
    ]);
    const [width, height] = [
      whole.width + 2 * BORDER,
      whole.height + 2 * BORDER,
    ];
    const shifted = ({ x, y }: Point): Point => ({
      x: Math.round(10 * (x - whole.x + width / 2)) / 10,
      y: Math.round(10 * (y - whole.y + height / 2)) / 10,
    });
    const curves = routes.map(
      ({ line, spot }): Curve => ({
        points: line.curve.map(shifted),
        tip: shifted(line.tip),
        label: spot && shifted(spot.box),
        gap: spot?.isInline ? spot.box : undefined,
      }),
    );
    const initialArrow = this.edges.some(({ from }) => !from)
      ? curves.pop()
      : undefined;
    const nodes = this.nodes.map((node) => boxAt(shifted(node), node));
    return { width, height, nodes, edges: curves, initialArrow };
  }

  /** Draws an edge in its cheapest way, and returns the cost; or `limit`, if none is below that. */
  private draw(edge: Edge, limit = Infinity): number {
    const { from, to, label, isPaired } = edge;
    const lines = !from
      ? arrowsInto(to)
      : from === to
        ? loopsOn(to)
        : linesBetween(from, to, isPaired);
    let least = limit;
    for (const line of lines) {
      if (line.cost >= least) continue;
      const lineCost = this.lineCost(edge, line, least);
      if (lineCost >= least) continue;
      for (const spot of label
        ? spotsOn(line, label, least - lineCost)
        : [undefined]) {
        const cost =
          lineCost +
          (spot ? this.spotCost(edge, line, spot, least - lineCost) : 0);
        if (cost >= least) continue;
        least = cost;
        edge.route = { line, spot };
      }
    }
    return least;
  }

  private costOf(edge: Edge): number {
    if (!edge.route) return 0;
    const { line, spot } = edge.route;
    return (
      this.lineCost(edge, line, Infinity) +
      (spot ? this.spotCost(edge, line, spot, Infinity) : 0)
    );
  }

  /** It may stop counting past `limit`, as may the next. */
  private lineCost(edge: Edge, line: Line, limit: number): number {
    let cost = line.cost + this.outside(line.hull);
    for (const node of this.nodes)
      if (node !== edge.from && node !== edge.to && meets(line, node, NEAR))
        cost += meets(line, node, 0) ? CLASH : CROSSING;
    for (const other of this.edges) {
      if (cost >= limit) break;
      if (other === edge || !other.route) continue;
      cost += lineOnLine(line, other.route.line);
      if (other.route.spot) cost += lineOnLabel(line, other.route.spot.box);
    }
    return cost;
  }

  private spotCost(edge: Edge, line: Line, spot: Spot, limit: number): number {
    const { box, isInline } = spot;
    let cost = spot.cost + this.outside(box);
    if (cost >= limit) return cost;
    if (isInline) {
      const isOnEnd =
        touches(line.curve[3], line.tip, box, 5) ||
        touches(line.curve[0], line.curve[0], box, NEAR);
      if (isOnEnd) cost += CLASH;
    } else if (meets(line, box, 0)) cost += STRUCK_LABEL / 2;
    for (const node of this.nodes) cost += boxOnBox(box, node, 2);
    for (const other of this.edges) {
      if (cost >= limit) break;
      if (other === edge || !other.route) continue;
      cost += lineOnLabel(other.route.line, box);
      if (other.route.spot) cost += boxOnBox(box, other.route.spot.box, 2);
    }
    return cost;
  }

  /** The room is centred on the origin. */
  private outside({ x, y, width, height }: Box): number {
    const across = Math.abs(x) + (width - this.room.width) / 2 + BORDER;
    const down = Math.abs(y) + (height - this.room.height) / 2 + BORDER;
    return OUTSIDE * (Math.max(0, across) + Math.max(0, down));
  }
}
