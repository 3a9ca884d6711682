import type { BezierElement, BezierMesh, Face, FaceSide } from '../../kernel/bezier/bezierMesh';
import type { Pair } from '../../kernel/common/axis';
import { alongOf, type Side } from '../../kernel/common/sides';
import { edgeOf, type BoundaryEdge } from '../domain/boundary';
import { EdgeRules } from '../element/edgeRules';
import { pointArrays, type ElementMap, type PointArrays } from '../element/elementMap';
import { rowsOnFace } from '../element/faces';
import type { Problem } from '../equations/problem';
import { sideValues } from '../equations/weakForm';
import { trustOnEdge } from './slivers';

/** An element with the numerators of the solution on it. */
export interface SolvedElement {
  readonly degree: Pair<number>;
  readonly net: Float64Array;
  readonly rows: Float64Array;
}

/** `weight` is what the marking rule multiplies the element's terms by. */
export type Weighed = SolvedElement & Record<'size' | 'conductance' | 'weight', number>;

/** A misfit of boundary data nearly vanishes at the points where they were fitted, so it takes more. */
const EXTRA_POINTS = 3;

/**
 * The edge terms of the residual estimator: the misfit of the flux, on the boundary and across the
 * lines where the basis may be only C0, and that of prescribed values.
 */
export class EdgeTerms {
  private readonly creases: Face[];
  /** The elements beside them. */
  private readonly beside = new Map<number, Weighed | undefined>();
  /** By element. */
  private readonly boundary = new Map<number, FaceSide[]>();
  private readonly rules: EdgeRules;
  private readonly fluxes = new WeakMap<ElementMap, PointArrays[]>();

  constructor(
    mesh: BezierMesh,
    private readonly problem: Problem,
  ) {
    this.creases = [...mesh.faces('creases')];
    for (const { element } of this.creases.flat()) this.beside.set(element, undefined);
    for (const [face] of mesh.faces('boundary'))
      this.boundary.set(face.element, [...(this.boundary.get(face.element) ?? []), face]);
    this.rules = new EdgeRules(problem.space.dimension);
  }

  /** The sum of the terms of an element's boundary edges. */
  onBoundary(position: number, element: BezierElement, solved: Weighed): number {
    const { space, form } = this.problem;
    let sum = 0;
    for (const face of this.boundary.get(position) ?? []) {
      const [edge, strip] = [edgeOf(element, face, space), this.stripOf(solved, face)];
      for (let component = 0; component < form.components; component++)
        sum += solved.weight ** 2 * this.boundaryTerm(edge, strip, component);
    }
    return sum;
  }

  /** A copy of the element, if `addCreases` will need it. */
  copyOf(
    position: number,
    { degree, net, rows, size, conductance, weight }: Weighed,
  ): Weighed | undefined {
    if (!this.beside.has(position)) return undefined;
    return { degree, net: net.slice(), rows: rows.slice(), size, conductance, weight };
  }

  /** `squares` has one number for each element, and `copies` are by position. */
  addCreases(squares: Float64Array, copies: Iterable<[number, Weighed]>): void {
    for (const [position, copy] of copies) this.beside.set(position, copy);
    for (const face of this.creases) {
      const elements = face.map((side) => this.stripOf(this.beside.get(side.element)!, side));
      const share = this.squaredJump(face, elements) / face.length;
      elements.forEach(
        ({ weight, size }, k) => (squares[face[k].element] += weight ** 2 * size * share),
      );
    }
  }

  /** The strip of an element that lies along a face. */
  private stripOf(element: Weighed, face: FaceSide): Weighed {
    if (face.range[0] === 0 && face.range[1] === 1) return element;
    const { degree, net, rows } = element;
    return {
      ...element,
      net: rowsOnFace(degree, net, 4, face),
      rows: rowsOnFace(degree, rows, this.problem.form.components, face),
    };
  }

  private squaredJump(face: Face, elements: readonly Weighed[]): number {
    const count =
      1 +
      elements.reduce((most, { degree }, k) => Math.max(most, degree[alongOf(face[k].side)]), 0);
    const sums: number[] = [];
    const trusts = new Float64Array(count).fill(1);
    let [map, square] = [this.rules.plain(elements[0], face[0].side, count), 0];
    for (let k = 0; k < face.length; k++) {
      if (k > 0) map = this.rules.plain(elements[k], face[k].side, count);
      this.addOutwardFlux(map, face[k].side, elements[k], sums);
      for (let at = 0; at < count; at++)
        trusts[at] = Math.min(trusts[at], trustOnEdge(map, at, stripArea(elements[k], face[k])));
    }
    // A flux is undefined where the map is singular, and such a point says nothing of the error.
    for (let at = 0; at < sums.length; at++)
      if (Number.isFinite(sums[at]))
        square +=
          map.sideMeasure(face[face.length - 1].side, at % count) *
          (trusts[at % count] * sums[at]) ** 2;
    return square;
  }

  private boundaryTerm(edge: BoundaryEdge, element: Weighed, component: number): number {
    const { side } = edge;
    const data = this.problem.conditionOn(edge)[component];
    if (data.kind === 'flux' && edge.isCollapsed) return 0;
    const { map } = this.rules.following(data.formula, element, side, EXTRA_POINTS);
    const given = sideValues(data, map, edge);
    if (data.kind === 'value') {
      const { value } = map.field(element.rows, component + 1)[component];
      const mean = given.reduce(
        (sum, wanted, k) => sum + map.values.weights[k] * (wanted - value[k]) ** 2,
        0,
      );
      // What the edge's polynomials cannot fit swings about degree + 1 times along it.
      return mean * (element.conductance * (element.degree[alongOf(side)] + 1)) ** 2;
    }
    const area = stripArea(element, edge);
    const fluxes = this.addOutwardFlux(map, side, element, []).slice(component * map.pointCount);
    return given.reduce(
      (sum, wanted, k) =>
        sum +
        (Number.isFinite(fluxes[k])
          ? element.size *
            map.sideMeasure(side, k) *
            (trustOnEdge(map, k, area) * (wanted - fluxes[k])) ** 2
          : 0),
      0,
    );
  }

  /** For each component, then each point. A coefficient that jumps along the side is read from within. */
  private addOutwardFlux(
    map: ElementMap,
    side: Side,
    element: SolvedElement,
    sums: number[],
  ): number[] {
    const { form } = this.problem;
    const u = map.field(element.rows, form.components);
    if (!this.fluxes.has(map))
      this.fluxes.set(
        map,
        u.map(() => pointArrays(3, map.pointCount)),
      );
    const flux = this.fluxes.get(map)!;
    map.leanInward(element.net);
    form.flux(map, u, flux);
    let at = 0;
    for (const vector of flux) {
      for (let k = 0; k < map.pointCount; k++) {
        let sum = sums[at] ?? 0;
        for (let d = 0; d < map.dimension; d++) sum += vector[d][k] * map.outward(side, d, k);
        sums[at++] = sum;
      }
    }
    return sums;
  }
}

function stripArea({ size }: Weighed, { range }: FaceSide): number {
  return size * size * Math.abs(range[1] - range[0]);
}
