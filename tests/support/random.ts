// Random inputs for property tests. HASTS_TRIALS multiplies the number of trials; HASTS_SEED picks others.
import fc from 'fast-check';
import { across, perAxis, type Axis, type Pair } from '../../src/kernel/common/axis';
import { boxBetween, type Box } from '../../src/kernel/common/box';
import type { HastsDocument } from '../../src/kernel/document/document';
import { meshFields } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import type { ControlPoint } from '../../src/kernel/space/surface';
import type { TMesh } from '../../src/kernel/tmesh/mesh';
import { repairGreedily } from '../../src/kernel/tmesh/repair';
import { PlainMesh } from './plainMesh';

export class Random {
  constructor(private state: number) {}

  /** In [0, 1). */
  share() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number) {
    return low + (high - low) * this.share();
  }

  /** Both ends included. */
  integer(low: number, high: number) {
    return Math.floor(this.between(low, high + 1));
  }

  chance(probability: number) {
    return this.share() < probability;
  }

  pick<T>(items: ArrayLike<T>) {
    return items[this.integer(0, items.length - 1)];
  }

  axis() {
    return this.integer(0, 1) as Axis;
  }

  point(): Pair<number> {
    return [this.share(), this.share()];
  }

  /** A box in the unit square that reaches a side now and then. */
  box(size = 0.6): Box {
    const centre = this.point();
    const corner = (sign: number) =>
      perAxis((axis) => Math.min(1, Math.max(0, centre[axis] + sign * this.between(0, size / 2))));
    return boxBetween(corner(-1), corner(1));
  }
}

/** How far a knot is from its uniform place, in spans. */
const SHIFTS = {
  uniform: () => 0,
  uneven: (random: Random) => random.between(-0.4, 0.4),
  /** As in a file with few digits: around the distance at which two cuts are a tie. */
  rounded: (random: Random) => random.between(-1, 1) * random.pick([1e-9, 1e-6, 1e-5]),
  /** Neighbouring spans differ by up to a thousand times. */
  crowded: (random: Random) => random.pick([-0.4995, 0, 0.4995]),
};

export interface Recipe {
  degree: Pair<number>;
  /** Distinct knot spans. */
  spans: Pair<number>;
  spacing: keyof typeof SHIFTS;
  repeats: boolean;
  strokes: number;
  seed: number;
}

export interface Sizes {
  trials: number;
  maxDegree?: number;
  maxSpans?: number;
}

/** Checks a property for random recipes. A failure prints the smallest recipe that shows it. */
export function forRandom(
  { trials, maxDegree = 7, maxSpans = 7 }: Sizes,
  property: (recipe: Recipe, random: Random) => void,
) {
  const pair = (max: number) => fc.tuple(fc.integer({ min: 1, max }), fc.integer({ min: 1, max }));
  const recipes = fc.record({
    degree: pair(maxDegree),
    spans: pair(maxSpans).map(([s, t]): Pair<number> => [s + 1, t + 1]),
    spacing: fc.constantFrom(...(Object.keys(SHIFTS) as Recipe['spacing'][])),
    repeats: fc.boolean(),
    strokes: fc.integer({ min: 0, max: 6 * maxSpans }),
    seed: fc.noShrink(fc.integer()),
  });
  fc.assert(
    fc.property(recipes, (recipe) => void property(recipe, new Random(~recipe.seed))),
    {
      numRuns: Math.ceil(trials * Number(process.env.HASTS_TRIALS ?? 1)),
      seed: Number(process.env.HASTS_SEED ?? 1),
      unbiased: true,
      // Shrinking is slow, and a long search is better spent on the next test.
      endOnFailure: process.env.HASTS_TRIALS !== undefined,
      includeErrorInReport: true,
    },
  );
}

function randomKnots({ degree, spans, spacing, repeats }: Recipe, axis: Axis, random: Random) {
  const knots = Array<number>(degree[axis] + 1).fill(0);
  for (let k = 1; k < spans[axis]; k++) {
    const value = (k + SHIFTS[spacing](random)) / spans[axis];
    const copies = repeats && random.chance(0.35) ? random.pick([2, 2, degree[axis] + 1]) : 1;
    knots.push(...Array<number>(copies).fill(value));
  }
  return [...knots, ...Array<number>(degree[axis] + 1).fill(1)];
}

/** Adds a segment of a few bays. One that reaches a side may stop there, if that is outside the frame. */
export function drawAtRandom(mesh: PlainMesh, random: Random) {
  const axis = random.axis();
  const along = across(axis);
  const line = random.integer(mesh.degree[axis] + 1, mesh.last(axis) - mesh.degree[axis] - 1);
  const crossings = mesh.linesBeyond(along, -1, 1, Infinity, line);
  const start = random.integer(mesh.degree[along] - 1, crossings.length - mesh.degree[along] - 2);
  const from = crossings[start];
  const to = crossings[start + random.pick([1, 1, 2, 2, 3, 5, 99])] ?? mesh.last(along);
  if (mesh.knots[along][to] === 0 && !mesh.isActive(along, to - 1, to + 1)) return;
  const runsOn = (end: number, side: number) =>
    mesh.knots[along][end] === side &&
    (!mesh.isActive(along, end - 1, end + 1) || random.chance(0.7));
  mesh.draw({
    axis,
    line,
    from: runsOn(from, 0) ? 0 : from,
    to: runsOn(to, 1) ? mesh.last(along) : to,
  });
}

/** Valid, often unsuitable, with off-centre T-junctions, local creases and knots without a segment. */
export function randomPlainMesh(recipe: Recipe) {
  const random = new Random(recipe.seed);
  const mesh = new PlainMesh(
    recipe.degree,
    perAxis((axis) => randomKnots(recipe, axis, random)),
  );
  for (const axis of [0, 1] as const) {
    mesh.edges[axis].forEach((edges) => random.chance(0.3) && edges.fill(1));
  }
  for (let stroke = 0; stroke < recipe.strokes; stroke++) drawAtRandom(mesh, random);
  return mesh;
}

export function randomSuitableMesh(recipe: Recipe) {
  return repairGreedily(randomPlainMesh(recipe).toMesh());
}

/** A bumpy rational surface on the mesh. */
export function randomSurface(mesh: TMesh, random: Random) {
  const flat: HastsDocument = { format: 'hasts', version: 1, ...meshFields(mesh) };
  const { blending } = new Model(flat).patches[0].topology;
  const controlPoints = Array.from({ length: blending.count }, (_, id): ControlPoint => {
    const [x, y] = blending.greville(id).map((x) => x + random.between(-0.02, 0.02));
    return [x, y, random.between(0, 0.3), random.between(0.6, 1.6)];
  });
  return new Model({ ...flat, controlPoints });
}

/** A rational surface on a suitable mesh, with boxes to refine on up to `depth` levels. */
export function randomModel(recipe: Recipe, random: Random, depth = 2) {
  const first = random.box(1.2);
  const refined = Array.from({ length: depth }, (_, level) => {
    const inner = (end: number) =>
      first[end] + (first[end ^ 1] - first[end]) * random.pick([0, 0.2, 0.4]);
    const nested: Box = level === 0 ? first : [inner(0), inner(1), inner(2), inner(3)];
    return [nested, random.box(0.5)];
  });
  return randomSurface(randomSuitableMesh(recipe), random).with({ refined });
}
