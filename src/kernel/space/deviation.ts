import { rowLength, samplingMap } from '../bspline/bernstein';
import { perAxis, type Pair } from '../common/axis';
import { boxAt, UNIT_BOX, type Box } from '../common/box';

/** The largest distance found between two surfaces at equal parameters, and where. */
export interface Deviation {
  readonly distance: number;
  readonly at: Pair<number>;
}

/** A surface over a list of boxes, as four Bernstein rows for each: wx, wy, wz and w. */
export interface Nets {
  readonly degree: Pair<number>;
  readonly nets: Float64Array;
}

/** How many of the boxes with the largest samples are searched more closely, and how often. */
const SUSPECTS = 8;
const ZOOMS = 2;

/** Samples each box on a grid that takes in its edges, and then closes in on the worst samples. */
export function largestDeviation(boxes: Float64Array, surfaces: Pair<Nets>): Deviation {
  const steps = 2 * Math.max(...surfaces[0].degree, ...surfaces[1].degree) + 2;
  const worstOnGrid = gridSearch(surfaces, UNIT_BOX, steps);
  const samples: (Deviation & { box: number })[] = [];
  for (let box = 0; 4 * box < boxes.length; box++) {
    const { distance, at } = worstOnGrid(box);
    if (samples.length === SUSPECTS && distance <= samples[SUSPECTS - 1].distance) continue;
    samples.push({ box, distance, at });
    samples.sort((a, b) => b.distance - a.distance).splice(SUSPECTS);
  }
  let worst: Deviation = { distance: 0, at: [0, 0] };
  for (const sample of samples) {
    let found: Deviation = sample;
    for (let zoom = 0, reach = 1 / steps; zoom < ZOOMS; zoom++, reach /= 3) {
      const [[u0, u1], [v0, v1]] = found.at.map((x) => [
        Math.max(0, x - reach),
        Math.min(1, x + reach),
      ]);
      const closer = gridSearch(surfaces, [u0, u1, v0, v1], 6)(sample.box);
      if (closer.distance > found.distance) found = closer;
    }
    if (found.distance > worst.distance) {
      worst = { distance: found.distance, at: pointOf(boxAt(boxes, sample.box), found.at) };
    }
  }
  return worst;
}

/** Finds a box's worst point on a grid over `part`. Both are in the box's local coordinates. */
function gridSearch(surfaces: Pair<Nets>, part: Box, steps: number): (box: number) => Deviation {
  const shares = perAxis((axis) =>
    Array.from({ length: steps + 1 }, (_, k) => pointOf(part, [k / steps, k / steps])[axis]),
  );
  const count = (steps + 1) ** 2;
  const maps = surfaces.map(({ degree }) => samplingMap(degree, shares));
  const [a, b] = surfaces.map(() => new Float64Array(4 * count));
  return (box) => {
    for (let k = 0; k < 2; k++)
      maps[k].apply(surfaces[k].nets, 4, k ? b : a, 4 * box * rowLength(surfaces[k].degree));
    let largest = 0;
    let worst = 0;
    for (let point = 0; point < count; point++) {
      const scaleA = 1 / a[3 * count + point];
      const scaleB = 1 / b[3 * count + point];
      let square = 0;
      for (let at = point; at < 3 * count; at += count) {
        const gap = a[at] * scaleA - b[at] * scaleB;
        square += gap * gap;
      }
      if (square <= largest) continue;
      largest = square;
      worst = point;
    }
    const j = Math.floor(worst / (steps + 1));
    const i = worst - j * (steps + 1);
    return { distance: Math.sqrt(largest), at: [shares[0][i], shares[1][j]] };
  };
}

function pointOf([s0, s1, t0, t1]: Box, [u, v]: Pair<number>): Pair<number> {
  return [Math.min(s1, s0 + u * (s1 - s0)), Math.min(t1, t0 + v * (t1 - t0))];
}
