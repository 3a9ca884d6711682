// Reading a solution at points.
import type { BezierMesh } from '../kernel/bezier/bezierMesh';
import { quotientAt, writeFieldRows, type Field } from '../kernel/bezier/field';
import { NearestSearch, type NearestPoint } from '../kernel/bezier/nearest';
import { extentsOf, netBounds } from '../kernel/bezier/netBounds';
import { rowLength } from '../kernel/bspline/bernstein';
import { perAxis, type Pair } from '../kernel/common/axis';
import { HastsError } from '../kernel/common/errors';
import { perDegree } from '../kernel/common/perDegree';
import { dot, inSpace } from './domain/space';
import { ElementMap, pointArrays } from './element/elementMap';
import { areaRule } from './element/gaussValues';
import type { Problem } from './equations/problem';
import type { SolvedElement } from './estimation/edgeTerms';

/** A point this far outside, as a share of the geometry's size, still counts as on the boundary. */
const REACH = 1e-9;
/** Where the map is singular, stresses are read this share of the way to the element's centre. */
const INSET = 1e-3;

export class Probe {
  private readonly mesh: BezierMesh;
  private search?: NearestSearch;
  private held?: SolvedElement & { position: number; size: number };
  private readonly mapOf = perDegree((degree) => new ElementMap(degree, 2, 1, areaRule([0, 0])));
  private readonly stresses = pointArrays(4, 1);

  constructor(
    private readonly field: Field,
    private readonly problem: Problem,
  ) {
    this.mesh = inSpace(field.mesh, problem.space);
  }

  /** At [x, y] of a plane, or nearest to [x, y, z]: the value, or [ux, uy, sxx, syy, sxy]. */
  read(point: readonly number[]): number | number[] {
    const { position, at } = this.locate(point);
    const values = this.valuesAt(position, at);
    return values.length === 1 ? values[0] : values.slice(0, 5);
  }

  locate(point: readonly number[]): NearestPoint {
    const { dimension, size, axes } = this.problem.space;
    const name = `(${point.join(', ')})`;
    if (point.length < dimension)
      throw new HastsError(`The surface lies in space, so the point ${name} needs a z too.`);
    if (point.every(Number.isFinite)) {
      const isInPlane = point.length === 2;
      const target = isInPlane
        ? [...point, netBounds(this.mesh.element(0))[4]]
        : (axes?.map((axis) => dot(axis, point)) ?? point);
      const found = (this.search ??= new NearestSearch(this.mesh)).find(target, REACH * size);
      const element = this.mesh.element(found.position);
      const [x, y] = quotientAt(element, element.net, 2, found.at);
      if (!isInPlane || Math.hypot(x - point[0], y - point[1]) <= REACH * size) return found;
    }
    throw new HastsError(`The point ${name} is outside the domain.`);
  }

  /** The components at a point of an element, and then any stresses. Quickest on one element after another. */
  valuesAt(position: number, at: Pair<number>): number[] {
    const { form } = this.problem;
    if (this.held?.position !== position) this.hold(position);
    const { degree, net, rows, size } = this.held!;
    const values = quotientAt(this.held!, rows, form.components, at);
    if (!form.stresses) return values;
    const map = this.mapOf(degree);
    for (const inset of [0, INSET]) {
      map.values.moveTo(perAxis((axis) => at[axis] + inset * (0.5 - at[axis])));
      map.load(net);
      if (map.area() > 1e-8 * size * size) break;
    }
    const u = map.field(rows, form.components);
    map.leanInward(net);
    form.stresses(map, u, this.stresses);
    return [...values, ...this.stresses.map(([stress]) => stress)];
  }

  private hold(position: number): void {
    const element = this.mesh.element(position);
    const { degree, net } = element;
    const rows = new Float64Array(this.field.components * rowLength(degree));
    writeFieldRows(this.field, element, rows);
    const size = Math.hypot(...extentsOf(netBounds(element)));
    this.held = { position, degree, net: net.slice(), rows, size };
  }
}
