import { Restriction, rowLength } from '../../kernel/bspline/bernstein';
import { across, oriented, perAxis, type Pair } from '../../kernel/common/axis';
import { boxOf, rangeOf, type Box } from '../../kernel/common/box';
import type { Extraction } from '../../kernel/extraction/extraction';
import { repeatedKnots } from '../domain/continuity';
import { SIDES, type Side } from '../domain/sides';
import { cutSideRule, DataSearch } from '../element/dataSearch';
import { ElementMap, PointValues } from '../element/elementMap';
import { sideRule } from '../element/gaussValues';
import type { Problem } from '../problems/problem';

/** An element, with the solution as the height of its net. */
export interface SolvedElement {
  readonly position: number;
  readonly box: Box;
  readonly net: Float64Array;
  /** The root of its area. */
  readonly size: number;
  /** The flux that a unit step in the solution drives through it, times its size. */
  readonly conductance: number;
  /** What the marking rule multiplies its terms by. */
  readonly weight: number;
}

/** A misfit of boundary data nearly vanishes at the points where they were fitted, so it takes more. */
const EXTRA_POINTS = 3;

/** Where the diffusivity is read: this share of the way from an edge to the element's centre. */
const INSET = 1e-7;

/**
 * The edge terms of the residual estimator: size times the squared misfit of the flux, on flux
 * sides and across the lines where the basis may be only C0; and the misfit of Dirichlet data.
 */
export class EdgeTerms {
  /** Per axis, the knots of the C0 lines. At degree 1 every line is one. */
  private readonly creases: Pair<Set<number> | 'all'>;
  /** Per axis and knot: the elements that begin at that line, and those that end there. */
  private readonly lines = perAxis(() => new Map<number, Pair<SolvedElement[]>>());
  private readonly maps: ElementMap[];
  private readonly boundaryMaps: ElementMap[];
  private readonly search: DataSearch;
  private solution = new PointValues(0);
  private readonly degree: Pair<number>;
  private readonly restriction: Restriction;
  private readonly part: Float64Array;

  /** The terms are added to `squares`, which has one number for each element. */
  constructor(
    extraction: Extraction,
    private readonly problem: Problem,
    private readonly squares: Float64Array,
  ) {
    const degree = (this.degree = extraction.degree);
    this.creases = perAxis((axis) =>
      degree[axis] === 1 ? 'all' : repeatedKnots(extraction, axis, degree[axis]),
    );
    this.maps = SIDES.map((side) => new ElementMap(degree, 1, sideRule(degree, side)));
    this.boundaryMaps = SIDES.map((side) => this.boundaryMap(side, [0, 1]));
    this.search = new DataSearch(degree);
    this.restriction = new Restriction(degree);
    this.part = new Float64Array(4 * rowLength(degree));
  }

  /** Takes each element in turn. */
  add(element: SolvedElement): void {
    const { position, box, net, weight } = element;
    let kept: SolvedElement | undefined;
    for (const side of SIDES) {
      const knot = box[2 * side.axis + side.end];
      const creases = this.creases[side.axis];
      if (knot === side.end) {
        this.squares[position] += weight ** 2 * this.boundaryTerm(side, element);
      } else if (creases === 'all' || creases.has(knot)) {
        const lines = this.lines[side.axis];
        if (!lines.has(knot)) lines.set(knot, [[], []]);
        lines.get(knot)![side.end].push((kept ??= { ...element, net: net.slice() }));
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

  private addJump(sides: Side[], pair: SolvedElement[], shared: Pair<number>): void {
    const { axis } = sides[0];
    const [first, second] = pair.map(({ box, net }, k) => {
      this.restriction.aim(box, boxOf(oriented(axis, rangeOf(box, axis), shared)));
      this.restriction.apply(net, 4, this.part);
      return this.outwardFlux(this.maps[SIDES.indexOf(sides[k])], sides[k], this.part);
    });
    const map = this.maps[SIDES.indexOf(sides[0])];
    let square = 0;
    for (let point = 0; point < map.pointCount; point++) {
      const term = map.sideMeasure(sides[0], point) * (first[point] + second[point]) ** 2;
      // A flux is undefined where the map is singular, and such a point says nothing of the error.
      if (Number.isFinite(term)) square += term;
    }
    for (const { position, size, weight } of pair)
      this.squares[position] += (weight ** 2 * size * square) / 2;
  }

  private boundaryMap(side: Side, cuts: readonly number[]): ElementMap {
    return new ElementMap(this.degree, 1, cutSideRule(this.degree, side, cuts, EXTRA_POINTS));
  }

  private boundaryTerm(side: Side, { net, size, conductance }: SolvedElement): number {
    const data = this.problem.sides[side.name];
    const cuts = this.search.cutsAlong(data, net, side);
    const map =
      cuts.length > 2 ? this.boundaryMap(side, cuts) : this.boundaryMaps[SIDES.indexOf(side)];
    let square = 0;
    if (data.kind === 'dirichlet') {
      const { value } = this.solutionOn(map, net);
      map.values.weights.forEach((share, point) => {
        square += share * (data.value(map.x[point], map.y[point]) - value[point]) ** 2;
      });
      // What the edge's polynomials cannot fit swings about degree + 1 times along it.
      return square * (conductance * (this.degree[across(side.axis)] + 1)) ** 2;
    }
    this.outwardFlux(map, side, net).forEach((flux, point) => {
      const length = map.sideMeasure(side, point);
      if (length < 1e-9 * size * map.values.weights[point] || !Number.isFinite(flux)) return;
      square += length * (data.value(map.x[point], map.y[point]) - flux) ** 2;
    });
    return size * square;
  }

  /** Valid until the next call. */
  private solutionOn(map: ElementMap, net: Float64Array): PointValues {
    if (this.solution.value.length < map.pointCount)
      this.solution = new PointValues(map.pointCount);
    map.load(net);
    map.height(this.solution);
    return this.solution;
  }

  /** At the Gauss points of one side. A diffusivity that jumps there is read from within. */
  private outwardFlux(map: ElementMap, side: Side, net: Float64Array): number[] {
    const solution = this.solutionOn(map, net);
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
