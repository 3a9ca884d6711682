// The coordinates that a problem is posed in: those of space, or of the plane that the surface lies in.
import type { BezierMesh } from '../../kernel/bezier/bezierMesh';
import { extentsOf, netBounds, type Bounds } from '../../kernel/bezier/netBounds';
import { rowLength } from '../../kernel/bspline/bernstein';
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { Dimension } from '../element/elementMap';

type Vector = readonly number[];

export interface Space {
  readonly dimension: Dimension;
  /** The diagonal of the box around the surface. */
  readonly size: number;
  /** How far a control point lies from the plane of others. */
  readonly offPlane: number;
  /** The directions that serve as x, y and z, where they are not the model's own. */
  readonly axes?: readonly Vector[];
}

/** How far a control point may be from the plane, as a share of the geometry's size. */
const FLATNESS = 1e-7;
// prettier-ignore
const AXES: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** `keepsAxes`: the problem speaks of z, so even a tilted plane has the model's coordinates. */
export function spaceOf(mesh: BezierMesh, keepsAxes = false): Space {
  const extents = extentsOf(boundsOf(mesh));
  const size = Math.hypot(...extents);
  if (extents[2] <= FLATNESS * size) return { dimension: 2, size, offPlane: 0 };
  const along = farthest(mesh, []);
  const aside = farthest(mesh, [unit(along)]);
  if (!(norm(aside) > 1e-12 * size)) {
    throw new HastsError('The geometry has no area: its control points lie on one line.');
  }
  const spanning = [unit(along), unit(aside)];
  const offPlane = norm(farthest(mesh, spanning));
  if (offPlane > FLATNESS * size) return { dimension: 3, size, offPlane };
  if (keepsAxes) return { dimension: 3, size, offPlane: 0 };
  // The first two of the x, y and z axes that can be seen in the plane, made orthonormal there.
  const taken = [unit(AXES.map((axis) => without(axis, spanning)).reduce(longer))];
  for (const axis of AXES) {
    const rest = without(axis, taken);
    if (norm(rest) > 1e-3) taken.push(unit(rest));
  }
  return { dimension: 2, size, offPlane: 0, axes: [taken[1], taken[2], taken[0]] };
}

/** `what` is the subject of "needs a flat one". */
export function checkPlanar({ dimension, offPlane }: Space, what: string): void {
  if (dimension === 2) return;
  throw new HastsError(
    offPlane > 0
      ? `The geometry is not planar: a control point lies ${formatNumber(offPlane, 3)} off the plane of others. ${what} needs a flat one.`
      : `${what} is posed in the x and y of the geometry's own plane, so its formulas cannot use z.`,
  );
}

/** The mesh with its points in the coordinates of the space. */
export function inSpace(mesh: BezierMesh, { axes }: Space): BezierMesh {
  if (!axes) return mesh;
  return {
    elementCount: mesh.elementCount,
    functionCount: mesh.functionCount,
    patchStarts: mesh.patchStarts,
    faces: (kind) => mesh.faces(kind),
    supportStarts: mesh.supportStarts?.bind(mesh),
    originOf: mesh.originOf?.bind(mesh),
    element: (position) => {
      const element = mesh.element(position);
      const size = rowLength(element.degree);
      const net = element.net.slice(0, 4 * size);
      for (let k = 0; k < size; k++) {
        const point = [net[k], net[size + k], net[2 * size + k]];
        axes.forEach((axis, row) => (net[row * size + k] = dot(point, axis)));
      }
      return { ...element, net };
    },
  };
}

export function boundsOf(mesh: BezierMesh): Bounds {
  let all = netBounds(mesh.element(0));
  for (let position = 1; position < mesh.elementCount; position++) {
    const own = netBounds(mesh.element(position));
    all = all.map((end, k) => (k % 2 === 0 ? Math.min(end, own[k]) : Math.max(end, own[k])));
  }
  return all;
}

/** The longest offset of a Bézier point from the first, less its parts along some directions. */
function farthest(mesh: BezierMesh, directions: readonly Vector[]): Vector {
  let [origin, best]: (Vector | undefined)[] = [];
  for (let position = 0; position < mesh.elementCount; position++) {
    const { degree, net } = mesh.element(position);
    const size = rowLength(degree);
    for (let k = 0; k < size; k++) {
      const point = [0, 1, 2].map((row) => net[row * size + k] / net[3 * size + k]);
      const from = (origin ??= point);
      const offset = without(
        point.map((x, row) => x - from[row]),
        directions,
      );
      best = longer(best ?? offset, offset);
    }
  }
  return best!;
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

function unit(vector: Vector): Vector {
  return vector.map((component) => component / norm(vector));
}

function longer(a: Vector, b: Vector): Vector {
  return dot(b, b) > dot(a, a) ? b : a;
}

/** The vector less its parts along some orthonormal directions. */
function without(vector: Vector, directions: readonly Vector[]): Vector {
  return directions.reduce(
    (rest, direction) =>
      rest.map((component, k) => component - dot(rest, direction) * direction[k]),
    vector,
  );
}
