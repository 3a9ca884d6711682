// Each point of a cloud has a foot on the surface: a patch, and parameters there.
import { alongOf, axisOf, endOf, SIDES } from '../kernel/common/sides';
import type { Joins } from '../kernel/tmesh/joins';
import type { FlatSurface } from './flatSurface';
import { PointTree, squaredDistance } from './pointTree';

export interface Feet {
  readonly positions: Float64Array;
  readonly patches: Int32Array;
  /** s and t of each point. */
  readonly parameters: Float64Array;
  /** True where the parameters came with the points. */
  readonly areFixed?: boolean;
}

const FEWEST_SEEDS = 4000;
const MOST_TRIALS = 12;
/** A step that promises to shorten the squared distance by less than this share is not taken. */
const LEAST_GAIN = 1e-3;

/** The surface at a point's foot, as `FlatSurface.evaluate` gives it. */
export function atFoot(
  surface: FlatSurface,
  { patches, parameters }: Feet,
  point: number,
): Float64Array {
  const s = parameters[2 * point];
  const t = parameters[2 * point + 1];
  return surface.evaluate(patches[point], surface.elementAt(patches[point], s, t), s, t);
}

/** Drops each point on the surface, going from the nearest of many places spread over it. */
export function project(
  positions: Float64Array,
  surface: FlatSurface,
  joins: Joins,
  report: (share: number) => void,
): Feet {
  const seeds = seedsOn(surface);
  const tree = new PointTree(seeds.positions);
  const count = positions.length / 3;
  const feet = {
    positions,
    patches: new Int32Array(count),
    parameters: new Float64Array(2 * count),
  };
  for (let point = 0; point < count; point++) {
    if (point % 4096 === 0) report(point / count);
    const seed = tree.nearest(positions, point, 1)[0];
    feet.patches[point] = seeds.patches[seed];
    for (let k = 0; k < 2; k++) feet.parameters[2 * point + k] = seeds.parameters[2 * seed + k];
    correctFoot(surface, joins, feet, point);
  }
  return feet;
}

function seedsOn(surface: FlatSurface): Feet {
  const { mesh, boxes } = surface;
  const side = Math.max(2, Math.ceil(Math.sqrt(FEWEST_SEEDS / mesh.elementCount)));
  const count = side * side * mesh.elementCount;
  const [positions, parameters] = [3, 2].map((size) => new Float64Array(size * count));
  const seeds = { positions, parameters, patches: new Int32Array(count) };
  for (let seed = 0, patch = 0; seed < count; seed++) {
    const element = Math.floor(seed / (side * side));
    if (element === mesh.patchStarts[patch + 1]) patch++;
    seeds.patches[seed] = patch;
    [seed % side, Math.floor(seed / side) % side].forEach((step, axis) => {
      const [low, high] = boxes.subarray(4 * element + 2 * axis);
      parameters[2 * seed + axis] = low + ((high - low) * (step + 0.5)) / side;
    });
    positions.set(atFoot(surface, seeds, seed).subarray(0, 3), 3 * seed);
  }
  return seeds;
}

/**
 * Moves a foot toward the nearest point of the surface, across joins too, but by no step that
 * is shorter than `slack`. Returns the squared distance.
 */
export function correctFoot(
  surface: FlatSurface,
  joins: Joins,
  feet: Feet,
  point: number,
  slack = 0,
): number {
  const { patches, parameters } = feet;
  let square = descend(surface, feet, point, slack);
  // Two crossings reach round a corner.
  for (let crossings = 0; crossings < 2 && joins.seams.length > 0; crossings++) {
    const before = square;
    const [patch, ...at] = [patches[point], parameters[2 * point], parameters[2 * point + 1]];
    let best = [patch, ...at];
    for (const side of SIDES) {
      if (at[axisOf(side)] !== endOf(side)) continue;
      for (const other of joins.neighbours(patch, side)) {
        const [axis, along] = [axisOf(other.side), at[alongOf(side)]];
        patches[point] = other.patch;
        parameters[2 * point + axis] = endOf(other.side);
        parameters[2 * point + 1 - axis] = other.reversed ? 1 - along : along;
        const found = descend(surface, feet, point, slack);
        if (found < square)
          best = [patches[point], ...parameters.subarray(2 * point, 2 * point + 2)];
        square = Math.min(square, found);
      }
    }
    [patches[point], parameters[2 * point], parameters[2 * point + 1]] = best;
    if (square === before) break;
  }
  return square;
}

/** Gauss-Newton steps within one patch, halved until they come nearer. */
// prettier-ignore
function descend(surface: FlatSurface, feet: Feet, point: number, slack: number): number {
  const { positions, parameters } = feet;
  let s = 0, t = 0, ds = 0, dt = 0, best = Infinity;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const at = atFoot(surface, feet, point);
    const square = squaredDistance(at, 0, positions, point);
    if (square < best) {
      best = square;
      s = parameters[2 * point];
      t = parameters[2 * point + 1];
      let ss = 0, st = 0, tt = 0, pullS = 0, pullT = 0;
      for (let k = 0; k < 3; k++) {
        const gap = positions[3 * point + k] - at[k], a = at[3 + k], b = at[6 + k];
        ss += a * a; st += a * b; tt += b * b; pullS += a * gap; pullT += b * gap;
      }
      // A foot that is pulled over a side slides along it.
      if (s === (pullS < 0 ? 0 : 1)) pullS = st = 0;
      if (t === (pullT < 0 ? 0 : 1)) pullT = st = 0;
      // At a pole one derivative vanishes.
      const damping = 1e-12 * (ss + tt);
      const share = st / (ss + damping);
      dt = (pullT - share * pullS) / (tt + damping - share * st);
      ds = pullS / (ss + damping) - share * dt;
      if (!(ds * pullS + dt * pullT > LEAST_GAIN * square + slack * slack)) break;
    } else {
      ds /= 2;
      dt /= 2;
    }
    parameters[2 * point] = Math.min(1, Math.max(0, s + ds));
    parameters[2 * point + 1] = Math.min(1, Math.max(0, t + dt));
  }
  parameters[2 * point] = s;
  parameters[2 * point + 1] = t;
  return best;
}

/** The points whose feet are on each element: `starts[e] .. starts[e + 1]` of `points`. */
export interface Buckets {
  readonly starts: Int32Array;
  readonly points: Int32Array;
}

export function bucketsOf(surface: FlatSurface, { patches, parameters }: Feet): Buckets {
  const starts = new Int32Array(surface.mesh.elementCount + 1);
  const [elements, points] = [0, 0].map(() => new Int32Array(patches.length));
  for (let point = 0; point < patches.length; point++) {
    elements[point] = surface.elementAt(
      patches[point],
      parameters[2 * point],
      parameters[2 * point + 1],
    );
    starts[elements[point]]++;
  }
  for (let element = 1; element < starts.length; element++) starts[element] += starts[element - 1];
  for (let point = patches.length - 1; point >= 0; point--)
    points[--starts[elements[point]]] = point;
  return { starts, points };
}

/** What is kept, from one step to the next, of how far the feet have gone. */
const KEPT_DRIFT = 0.4;

/**
 * Draws feet back toward where they started. A coarse surface's ripples push them about, and nothing
 * else would bring them back: the surface would slide with them, and bulge past the points' outline.
 */
export function restrain(feet: Feet, first: Omit<Feet, 'positions'>): void {
  const { patches, parameters } = feet;
  for (let at = 0; at < parameters.length; at++) {
    const drift = parameters[at] - first.parameters[at];
    // A foot that has crossed a join stays there.
    if (patches[at >> 1] !== first.patches[at >> 1] || Math.abs(drift) > 0.5) continue;
    parameters[at] = first.parameters[at] + KEPT_DRIFT * drift;
  }
}
