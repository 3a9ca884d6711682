import { across, AXES, AXIS_NAMES, perAxis, type Axis, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { formatNumber } from '../common/words';
import { buildMesh, lastIndex, sideIndices, withSegments, type Segment, type TMesh } from './mesh';
import { trimLooseEnds } from './trim';
import { checkDegree, checkKnotCounts } from './validity';

/** Knots closer than this are taken for one. */
export const KNOT_TOLERANCE = 1e-9;

/** The mesh on other knots. `map[axis][index]` is the new index; collapsed segments vanish. */
function renumber(
  mesh: TMesh,
  knots: Pair<Float64Array>,
  map: Pair<ArrayLike<number>>,
  degree = mesh.degree,
): TMesh {
  checkKnotCounts(knots[0].length, knots[1].length);
  return buildMesh(degree, knots, (axis, add) => {
    const along = map[across(axis)];
    mesh.lines[axis].forEach((line, from, to) => {
      if (along[from] < along[to]) add(map[axis][line], along[from], along[to]);
    });
  });
}

/** A knot to go in just after index `after`. */
export interface NewKnot {
  readonly axis: Axis;
  readonly after: number;
  readonly value: number;
}

export interface Insertion {
  /** Carries any mesh on the old knots to the new ones. That changes none of its functions. */
  readonly carry: (mesh: TMesh) => TMesh;
  /** The new index of each old knot. */
  readonly map: Pair<number[]>;
  /** The index of each new knot, in the order given. */
  readonly indices: number[];
}

export function insertKnots(mesh: TMesh, added: readonly NewKnot[]): Insertion {
  const indices: number[] = [];
  const map = perAxis((): number[] => []);
  const knots = perAxis((axis) => {
    const entries = [
      ...Array.from(mesh.knots[axis], (value, index) => ({ value, after: index, source: -1 })),
      ...added.map((knot, source) => ({ ...knot, source })).filter((knot) => knot.axis === axis),
    ].sort((a, b) => a.after - b.after || a.value - b.value || a.source - b.source);
    entries.forEach(({ source }, index) => {
      if (source < 0) map[axis].push(index);
      else indices[source] = index;
    });
    return Float64Array.from(entries, ({ value }) => value);
  });
  return { carry: (old) => renumber(old, knots, map), map, indices };
}

/** Takes out one knot. Whatever lay on its line moves to the line before it. */
export function removeKnot(mesh: TMesh, axis: Axis, index: number): TMesh {
  const stays = (side: Axis, k: number): boolean => side !== axis || k !== index;
  return renumber(
    mesh,
    perAxis((side) => mesh.knots[side].filter((_, k) => stays(side, k))),
    perAxis((side) => mesh.knots[side].map((_, k) => (side === axis && k >= index ? k - 1 : k))),
  );
}

/** The first and last index of the knots equal to an interior one. */
function copiesOf(mesh: TMesh, axis: Axis, index: number): Pair<number> {
  const [low, high] = sideIndices(mesh, axis);
  if (index <= low || index >= high) throw new HastsError('The knots at 0 and 1 are fixed.');
  const knots = mesh.knots[axis];
  return [knots.indexOf(knots[index]), knots.lastIndexOf(knots[index])];
}

/** Moves a knot together with its copies. */
export function moveKnot(mesh: TMesh, axis: Axis, index: number, value: number): TMesh {
  const [first, last] = copiesOf(mesh, axis, index);
  const [low, high] = [mesh.knots[axis][first - 1], mesh.knots[axis][last + 1]];
  if (!(value > low + KNOT_TOLERANCE && value < high - KNOT_TOLERANCE)) {
    throw new HastsError(
      `This knot must stay between its neighbours, ${formatNumber(low)} and ${formatNumber(high)}. To repeat a knot, raise its multiplicity.`,
    );
  }
  const moved = mesh.knots[axis].slice().fill(value, first, last + 1);
  return { ...mesh, knots: perAxis((side) => (side === axis ? moved : mesh.knots[side])) };
}

export function multiplicityOf(mesh: TMesh, axis: Axis, index: number): number {
  const [first, last] = copiesOf(mesh, axis, index);
  return last - first + 1;
}

export function checkMultiplicity(mesh: TMesh, axis: Axis, count: number): void {
  const most = mesh.degree[axis] + 1;
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new HastsError(
      `With degree ${mesh.degree[axis]} in ${AXIS_NAMES[axis]}, a knot's multiplicity is from 1 to ${most}.`,
    );
  }
}

/** Repeats a knot and its segments `extra` more times. */
export function repeatKnot(
  mesh: TMesh,
  axis: Axis,
  index: number,
  extra: number,
): [TMesh, Insertion] {
  const knot: NewKnot = { axis, after: index, value: mesh.knots[axis][index] };
  const insertion = insertKnots(mesh, Array<NewKnot>(extra).fill(knot));
  const copies: Segment[] = insertion.indices.flatMap((line) =>
    mesh.lines[axis].segmentsOf(index).map(([from, to]) => ({ axis, line, from, to })),
  );
  // Segments that ended on the line from above now cross its copies; so do those from below.
  mesh.lines[across(axis)].forEach((line, _, to) => {
    if (to === index) copies.push({ axis: across(axis), line, from: to, to: to + extra });
  });
  return [withSegments(insertion.carry(mesh), copies), insertion];
}

/** Merges copies of a knot until at most `count` are left. */
export function mergeCopies(mesh: TMesh, axis: Axis, index: number, count: number): TMesh {
  const [first, last] = copiesOf(mesh, axis, index);
  for (let copy = last; copy >= first + count; copy--) mesh = removeKnot(mesh, axis, copy);
  return trimLooseEnds(mesh);
}

/** The same interior knots and segments under other degrees. */
export function changeDegree(mesh: TMesh, degree: Pair<number>): TMesh {
  for (const axis of AXES) {
    checkDegree(degree[axis], axis);
    const most = degree[axis] + 1;
    for (let index = mesh.degree[axis] + 1; index < sideIndices(mesh, axis)[1]; index++) {
      if (multiplicityOf(mesh, axis, index) > most) mesh = mergeCopies(mesh, axis, index, most);
    }
  }
  const knots = perAxis((axis) => {
    const ends = Array<number>(degree[axis] + 1);
    const interior = mesh.knots[axis].filter((knot) => knot > 0 && knot < 1);
    return Float64Array.from([...ends.fill(0), ...interior, ...ends.fill(1)]);
  });
  const map = perAxis((axis) => {
    const shift = degree[axis] - mesh.degree[axis];
    const border = lastIndex(mesh, axis) + 2 * shift;
    return mesh.knots[axis].map((knot, k) => (knot === 0 ? 0 : knot === 1 ? border : k + shift));
  });
  return trimLooseEnds(renumber(mesh, knots, map, degree));
}
