import { Restriction, rowLength } from '../../kernel/bspline/bernstein';
import { across, oriented, perAxis, type Pair } from '../../kernel/common/axis';
import { boxOf, rangeOf, type Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import { repeatedKnots } from '../domain/continuity';
import { SIDES, type Side } from '../domain/sides';
import { ElementMap, PointValues } from '../element/elementMap';
import { sideRule } from '../element/gaussValues';
import type { Problem } from '../problems/problem';

/** An element beside a line, with the solution as the height of its net. */
interface Neighbour {
  readonly position: number;
  readonly box: Box;
  readonly net: Float64Array;
  readonly size: number;
}

/** Where the diffusivity is read: this share of the way from an edge to the element's centre. */
const INSET = 1e-7;

/**
 * The edge terms of the residual estimator: size times the squared misfit of the flux, on flux
 * sides and across the lines where the basis may be only C0.
 */
export class FluxJumps {
  /** Per axis, the knots of the C0 lines. At degree 1 every line is one. */
  private readonly creases: Pair<Set<number> | 'all'>;
  /** Per axis and knot: the elements that begin at that line, and those that end there. */
  private readonly lines = perAxis(() => new Map<number, Pair<Neighbour[]>>());
  private readonly maps: ElementMap[];
  private readonly solutions: PointValues[];
  private readonly restriction: Restriction;
  private readonly part: Float64Array;

  /** The terms are added to `squares`, which has one number for each element. */
  constructor(
    extraction: Extraction,
    private readonly problem: Problem,
    private readonly squares: Float64Array,
  ) {
    const { degree } = extraction;
    this.creases = perAxis((axis) =>
      degree[axis] === 1 ? 'all' : repeatedKnots(extraction, axis, degree[axis]),
    );
    this.maps = SIDES.map((side) => new ElementMap(degree, 1, sideRule(degree, side)));
    this.solutions = this.maps.map(({ pointCount }) => new PointValues(pointCount));
    this.restriction = new Restriction(degree);
    this.part = new Float64Array(4 * rowLength(degree));
  }

  /** Takes each element in turn. */
  add(position: number, box: Box, net: Float64Array, size: number): void {
    let kept: Neighbour | undefined;
    for (const side of SIDES) {
      const knot = box[2 * side.axis + side.end];
      const creases = this.creases[side.axis];
      if (knot === side.end) {
        if (this.problem.sides[side.name].kind === 'flux') {
          this.squares[position] += size * this.boundaryMisfit(side, net, size);
        }
      } else if (creases === 'all' || creases.has(knot)) {
        const lines = this.lines[side.axis];
        if (!lines.has(knot)) lines.set(knot, [[], []]);
        lines.get(knot)![side.end].push((kept ??= { position, box, net: net.slice(), size }));
      }
    }
  }

  /** Walks along each line with both its sides, whose elements need not match. */
  finish(): void {
    perAxis((axis) => {
      const along = across(axis);
      const sides = SIDES.filter((side) => side.axis === axis);
      for (const rows of this.lines[axis].values()) {
        for (const row of rows) row.sort((a, b) => a.box[2 * along] - b.box[2 * along]);
        for (let i = 0, j = 0; i < rows[0].length && j < rows[1].length;) {
          const pair = [rows[0][i], rows[1][j]];
          const [a, b] = pair.map(({ box }) => rangeOf(box, along));
          const shared = [Math.max(a[0], b[0]), Math.min(a[1], b[1])] as const;
          if (shared[0] < shared[1]) this.addJump(sides, pair, shared);
          if (a[1] <= b[1]) i++;
          if (b[1] <= a[1]) j++;
        }
      }
    });
  }

  private addJump(sides: Side[], pair: Neighbour[], shared: Pair<number>): void {
    const { axis } = sides[0];
    const [first, second] = pair.map(({ box, net }, k) => {
      this.restriction.aim(box, boxOf(oriented(axis, rangeOf(box, axis), shared)));
      this.restriction.apply(net, 4, this.part);
      return this.outwardFlux(sides[k], this.part);
    });
    const map = this.maps[SIDES.indexOf(sides[0])];
    let square = 0;
    for (let point = 0; point < map.pointCount; point++) {
      const term = map.sideMeasure(sides[0], point) * (first[point] + second[point]) ** 2;
      // A flux is undefined where the map is singular, and such a point says nothing of the error.
      if (Number.isFinite(term)) square += term;
    }
    for (const { position, size } of pair) this.squares[position] += (size * square) / 2;
  }

  private boundaryMisfit(side: Side, net: Float64Array, size: number): number {
    const map = this.maps[SIDES.indexOf(side)];
    let square = 0;
    this.outwardFlux(side, net).forEach((flux, point) => {
      const length = map.sideMeasure(side, point);
      if (length < 1e-9 * size || !Number.isFinite(flux)) return;
      square +=
        length * (this.problem.sides[side.name].value(map.x[point], map.y[point]) - flux) ** 2;
    });
    return square;
  }

  /** At the Gauss points of one side. A diffusivity that jumps there is read from within. */
  private outwardFlux(side: Side, net: Float64Array): number[] {
    const map = this.maps[SIDES.indexOf(side)];
    const solution = this.solutions[SIDES.indexOf(side)];
    map.load(net);
    map.height(solution);
    const [centreX, centreY] = centreOfNet(net);
    const fluxes: number[] = [];
    for (let point = 0; point < map.pointCount; point++) {
      const x = map.x[point] + INSET * (centreX - map.x[point]);
      const y = map.y[point] + INSET * (centreY - map.y[point]);
      fluxes.push(this.problem.diffusivity.value(x, y) * map.outwardSlope(side, solution, point));
    }
    return fluxes;
  }
}

function centreOfNet(net: Float64Array): Pair<number> {
  const size = net.length / 4;
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < net.length; at++) sums[Math.floor(at / size)] += net[at];
  return [sums[0] / sums[3], sums[1] / sums[3]];
}
