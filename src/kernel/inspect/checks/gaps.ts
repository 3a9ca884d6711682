// Places where the elements of another program's extraction do not make one surface.
import type { BezierElement, BezierMesh, FaceSide } from '../../bezier/bezierMesh';
import { quotientAt } from '../../bezier/field';
import { netBounds } from '../../bezier/netBounds';
import { oriented } from '../../common/axis';
import { axisOf, endOf } from '../../common/sides';
import { counted } from '../../common/words';
import {
  Faults,
  forEachElement,
  passed,
  ROUNDING,
  roundingIn,
  type Finding,
  type Progress,
} from './check';
import { openSides, overlappingBoxes, tilingsOf } from './coverage';
import { Jumps, PROBES } from './jumps';
import { parameterNoise } from './rows';

/** The point at a share of a face, and `depth` into the element. */
export function pointOn(
  element: BezierElement,
  { side, range }: FaceSide,
  share: number,
  depth = 0,
): number[] {
  const at = oriented(
    axisOf(side),
    Math.abs(endOf(side) - depth),
    range[0] + share * (range[1] - range[0]),
  );
  return quotientAt(element, element.net, 3, at);
}

/** The least and the greatest of each coordinate of the Bézier points. */
export function boundsOf(mesh: BezierMesh): [low: number[], high: number[]] {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  forEachElement(mesh, undefined, (element) =>
    netBounds(element).forEach((value, k) => {
      if (!Number.isFinite(value)) return;
      low[k >> 1] = Math.min(low[k >> 1], value);
      high[k >> 1] = Math.max(high[k >> 1], value);
    }),
  );
  return [low, high];
}

export function checkGaps(mesh: BezierMesh, progress?: Progress): Finding {
  const [low, high] = boundsOf(mesh);
  const size = Math.hypot(...high.map((end, c) => end - low[c]));
  const rounding = roundingIn(mesh);
  const tolerance =
    (ROUNDING + 100 * rounding.coefficient) * size +
    1e-13 * Math.max(...[...low, ...high].map(Math.abs)) +
    4 * rounding.point * Math.max(1, size / 10);
  const tilings = tilingsOf(mesh);
  const [torn, doubled] = [new Faults(), overlappingBoxes(tilings)];
  const jumps = new Jumps(mesh);
  const isJoined = new Uint8Array(mesh.elementCount);
  let faces = 0;
  for (const face of mesh.faces('inner')) {
    if (faces++ % 1024 === 0) progress?.(Math.min(1, faces / (2 * mesh.elementCount)));
    for (const { element } of face) isJoined[element] = 1;
    const [first, ...others] = face;
    const own = mesh.element(first.element);
    const slip = size * parameterNoise(own, rounding.parameter);
    const points = PROBES.map((share) => pointOn(own, first, share));
    for (const second of others) {
      const other = mesh.element(second.element);
      const gaps = points.map((a, k) => {
        const b = pointOn(other, second, PROBES[k]);
        return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
      });
      const gap = Math.max(...gaps);
      if (torn.measure(gap, tolerance + slip) && !isCutByKnots(mesh, first, second))
        torn.blame(gap, [first.element, second.element]);
    }
    for (let k = 1; face.length > 2 && k < face.length; k++) {
      for (const other of face.slice(0, k)) {
        jumps.load(other, face[k]);
        if (jumps.areOnOneSide()) doubled.blame(1, [other.element, face[k].element]);
      }
    }
  }
  const free = Array.from(mesh.faces('boundary'), ([side]) => side);
  const open = openSides(mesh, tilings, free, isJoined);
  const failures = [
    {
      faults: doubled,
      detail: `Elements lie on each other: ${doubled.among(mesh)} cover ground that another covers too.`,
    },
    {
      faults: torn,
      detail: `The surface is torn by up to ${torn.error} along edges of ${torn.among(mesh)}.`,
    },
    {
      faults: open,
      detail: `On ${open.among(mesh)} the functions go on across a side, but no element has them beyond it: one is left out there, or has other functions or rows.`,
    },
  ].flatMap(({ faults, detail }) => (faults.isEmpty ? [] : [faults.failure(detail)]));
  if (failures.length === 0) {
    return passed(
      `Neighbours meet on all ${counted(faces, 'inner edge')}, and the boundary has ${counted(free.length, 'edge')}.`,
    );
  }
  const elements = [...new Set(failures.flatMap((own) => own.elements!))];
  return { ...failures[0], detail: failures.map(({ detail }) => detail).join(' '), elements };
}

/** A knot of full multiplicity lets the surface part. */
function isCutByKnots(mesh: BezierMesh, first: FaceSide, second: FaceSide): boolean {
  const { count, functions, box, patch = 0 } = mesh.element(first.element);
  if (
    !mesh.originOf ||
    !box ||
    Math.abs((mesh.element(second.element).box?.[second.side] ?? NaN) - box[first.side]) !== 0
  )
    return false;
  return functions.subarray(0, count).some((number) =>
    mesh.originOf!(number).parts.some((part) => {
      const knots = part.knots[axisOf(first.side)];
      return (
        part.patch === patch &&
        knots.filter((knot) => knot === box[first.side]).length === knots.length - 1
      );
    }),
  );
}
