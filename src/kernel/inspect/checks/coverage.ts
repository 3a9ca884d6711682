// Whether the elements of another program's extraction cover their ground once.
import type { BezierMesh, FaceSide } from '../../bezier/bezierMesh';
import { rowLength } from '../../bspline/bernstein';
import { oriented } from '../../common/axis';
import { enclosing, rangeOf, widened, type Box } from '../../common/box';
import { BoxIndex } from '../../common/boxIndex';
import { alongOf, axisOf, endOf, SIDES } from '../../common/sides';
import { Faults, forEachElement, ROUNDING, roundingIn } from './check';
import { layerPeak, sideColumns } from './sideColumns';

/** The boxes of one patch, where the file has any. */
interface Tiling {
  readonly positions: readonly number[];
  readonly boxes: readonly Box[];
  readonly index: BoxIndex;
  readonly hull: Box;
}

/** Of a box's width. */
const HAIR = 1e-6;

export function tilingsOf(mesh: BezierMesh): Tiling[] {
  const patches: { positions: number[]; boxes: Box[] }[] = [];
  forEachElement(mesh, undefined, ({ box, patch = 0 }, position) => {
    if (!box) return;
    (patches[patch] ??= { positions: [], boxes: [] }).positions.push(position);
    patches[patch].boxes.push(box);
  });
  return patches.map((own) => ({
    ...own,
    index: new BoxIndex(own.boxes.flat()),
    hull: own.boxes.reduce(enclosing),
  }));
}

export function overlappingBoxes(tilings: readonly Tiling[]): Faults {
  const faults = new Faults();
  tilings.forEach(({ positions, boxes, index }) => {
    // Where all lie on each other, the first ones say it as well as all.
    for (let k = 0, found = 0; k < boxes.length && found < 1e6; k++) {
      const box = boxes[k];
      const others =
        index.overlapping(widened(box, -HAIR * Math.min(box[1] - box[0], box[3] - box[2]))).length -
        1;
      if (others > 0) faults.blame(others, [positions[k]]);
      found += others;
    }
  });
  return faults;
}

/**
 * Free sides that are no boundary: those on a hole among the boxes, and those on which the basis is not
 * clamped. A mesh may be unclamped along whole sides, but not just round a few elements.
 */
export function openSides(
  mesh: BezierMesh,
  tilings: readonly Tiling[],
  free: readonly FaceSide[],
  isJoined: Uint8Array,
): Faults {
  const unclamped = new Set(free.filter((side) => !isClamped(mesh, side)));
  const isUnclampedSide = SIDES.map((side) => {
    const all = free.filter((own) => own.side === side);
    return all.filter((own) => unclamped.has(own)).length > 0.6 * all.length;
  });
  // A boundary round n elements has at least 4 sqrt(n) sides, and a strip's has about 2 n.
  const isHole = unclamped.size <= 12 && unclamped.size ** 2 < 4 * mesh.elementCount;
  const isBroken =
    unclamped.size > 2 * mesh.elementCount + 2 || (mesh.elementCount > 1 && isJoined.includes(0));
  const faults = new Faults();
  for (const side of free) {
    const isCut = unclamped.has(side) && (isHole || isBroken || !isUnclampedSide[side.side]);
    if (isCut || facesHole(mesh, tilings, side))
      faults.blame(side.range[1] - side.range[0], [side.element]);
  }
  return faults;
}

function facesHole(
  mesh: BezierMesh,
  tilings: readonly Tiling[],
  { element, side, range }: FaceSide,
): boolean {
  const { box, patch = 0 } = mesh.element(element);
  if (!box) return false;
  const { index, hull } = tilings[patch];
  const [[low, high], [from, to]] = [rangeOf(box, axisOf(side)), rangeOf(box, alongOf(side))];
  const beyond = box[side] + (endOf(side) === 0 ? -HAIR : HAIR) * (high - low);
  const [s, t] = oriented(axisOf(side), beyond, from + ((range[0] + range[1]) / 2) * (to - from));
  return (
    hull[0] < s &&
    s < hull[1] &&
    hull[2] < t &&
    t < hull[3] &&
    index.touching([s, s, t, t]).length === 0
  );
}

/** On a clamped side some function starts from zero with a slope. Where the basis goes on smoothly none can. */
function isClamped(mesh: BezierMesh, { element, side }: FaceSide): boolean {
  const { degree, count, operator } = mesh.element(element);
  const columns = sideColumns(degree, side);
  const noise = ROUNDING + 10 * roundingIn(mesh).coefficient;
  const isEmpty = (at: number): boolean =>
    layerPeak(operator, at, columns) <= 1e-3 * layerPeak(operator, at, columns, 1);
  return Array.from({ length: count }, (_, row) => row * rowLength(degree)).some(
    (at) => layerPeak(operator, at, columns, 1) > noise && isEmpty(at),
  );
}
