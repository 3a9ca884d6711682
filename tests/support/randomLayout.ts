// Random whole models: joined patches with T-junctions, repeated knots, weights, levels and details.
import { perAxis, type Pair } from '../../src/kernel/common/axis';
import { alongOf } from '../../src/kernel/common/sides';
import type {
  Detail,
  ModelDocument,
  JoinFields,
  SideRef,
} from '../../src/kernel/document/document';
import { meshFields } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { joinsOf } from '../../src/kernel/document/patches';
import { markActive, type Region } from '../../src/kernel/hierarchy/marking';
import { refineElements } from '../../src/kernel/hierarchy/refinement';
import type { ControlPoint, Point3 } from '../../src/kernel/space/surface';
import { Joins } from '../../src/kernel/tmesh/joins';
import { withSegments, type TMesh } from '../../src/kernel/tmesh/mesh';
import { repairGreedily } from '../../src/kernel/tmesh/repair';
import { continuations } from '../../src/kernel/tmesh/sideLines';
import { PlainMesh } from './plainMesh';
import { drawAtRandom, Random } from './random';

interface Layout {
  readonly shapes: ((s: number, t: number) => Point3)[];
  readonly joins: JoinFields[];
  /** The number of knot spans in s, where it is fixed. */
  readonly spans?: number;
}

const join = (a: SideRef, b: SideRef, reversed = false): JoinFields => ({
  sides: [a, b],
  reversed,
});
const square = (s: number, t: number): Point3 => [s, t, 0];
const round = (share: number, radius: number, z: number): Point3 => [
  radius * Math.cos(2 * Math.PI * share),
  radius * Math.sin(2 * Math.PI * share),
  z,
];
const tube: Layout = {
  shapes: [(s, t) => round(s, 1, t)],
  joins: [join([1, 'left'], [1, 'right'])],
};

function star(count: number): Layout {
  const patches = Array.from({ length: count }, (_, k) => k);
  return {
    shapes: patches.map((k) => (s, t) => {
      const [a, b] = [round(k / count, s, 0), round((k + 1) / count, t, 0)];
      return [a[0] + b[0], a[1] + b[1], 0];
    }),
    joins: patches.map((k) => join([k + 1, 'left'], [((k + 1) % count) + 1, 'bottom'])),
  };
}

const LAYOUTS = {
  pair: { shapes: [square, (s, t) => [1 + s, t, 0]], joins: [join([1, 'right'], [2, 'left'])] },
  reversed: {
    shapes: [square, (s, t) => [2 - s, 1 - t, 0]],
    joins: [join([1, 'right'], [2, 'right'], true)],
  },
  crossed: {
    shapes: [square, (s, t) => [1 + t, 1 - s, 0]],
    joins: [join([1, 'right'], [2, 'bottom'], true)],
  },
  tube,
  narrowTube: { ...tube, spans: 1 },
  torus: {
    shapes: [(s, t) => round(s, 3 + round(t, 1, 0)[0], round(t, 1, 0)[1])],
    joins: [...tube.joins, join([1, 'bottom'], [1, 'top'])],
  },
  moebius: {
    shapes: [(s, t) => round(s, 2 + round(s / 2, t - 0.5, 0)[0], round(s / 2, t - 0.5, 0)[1])],
    joins: [join([1, 'left'], [1, 'right'], true)],
  },
  star3: star(3),
  star5: star(5),
  beam: {
    shapes: [square, (s, t) => [-s, 1 - t, 0], (s, t) => [0, s, 1 - t]],
    joins: [join([1, 'left'], [2, 'left'], true), join([3, 'top'], [1, 'left'])],
  },
} satisfies Record<string, Layout>;

export type LayoutName = keyof typeof LAYOUTS;
export const LAYOUT_NAMES = Object.keys(LAYOUTS) as LayoutName[];

export interface LayoutOptions {
  readonly maxDegree?: number;
  /** Rounds of refinement. */
  readonly rounds?: number;
  readonly details?: boolean;
  /** How far control points stray from the layout's own shape. At 0 the weights are 1 too. */
  readonly roughness?: number;
}

/** A suitable model. Its surface need not be free of folds. */
export function randomLayout(
  name: LayoutName,
  random: Random,
  { maxDegree = 3, rounds = 2, details = true, roughness = 0.03 }: LayoutOptions = {},
) {
  const layout: Layout = LAYOUTS[name];
  const empty: ModelDocument = { format: 'hasts', version: 2, patches: [], joins: layout.joins };
  const meshes = randomMeshes(layout, new Joins(joinsOf(empty)), random, maxDegree);
  let model = withShape(
    new Model({ ...empty, patches: meshes.map(meshFields) }),
    layout,
    random,
    roughness,
  );
  for (let done = 0; done < rounds; done++) {
    const marked = markActive(
      model.hierarchies,
      randomRegionOn(model, random),
      random.integer(0, 1),
    );
    model = model.withHierarchies(
      refineElements(model.hierarchies, marked, { widen: random.chance(0.7) }),
    );
  }
  return details ? withDetails(model, random) : model;
}

/** Checks a property on each layout, `trials` times. HASTS_TRIALS and HASTS_SEED work as for `forRandom`. */
export function forLayouts(
  { trials, ...options }: LayoutOptions & { trials: number },
  property: (model: Model, random: Random, name: LayoutName) => void,
) {
  const first = 1000 * Number(process.env.HASTS_SEED ?? 1);
  for (let seed = first; seed < first + trials * Number(process.env.HASTS_TRIALS ?? 1); seed++) {
    for (const [k, name] of LAYOUT_NAMES.entries()) {
      const random = new Random(16 * seed + k);
      try {
        property(randomLayout(name, random, options), random, name);
      } catch (error) {
        (error as Error).message += `\nOn randomLayout('${name}', new Random(${16 * seed + k}))`;
        throw error;
      }
    }
  }
}

/** A short stroke on one patch that mostly starts on a side or in a corner, where the joins are. */
export function randomRegionOn(model: Model, random: Random): Region {
  const start = perAxis(() => random.pick([0, 1, random.share()]));
  const end = perAxis((axis) => start[axis] + 0.4 * (random.share() - start[axis]));
  return {
    kind: 'curve',
    points: [start, end],
    patch: random.integer(0, model.patches.length - 1),
  };
}

function randomMeshes(
  { shapes, joins: list, spans }: Layout,
  joins: Joins,
  random: Random,
  maxDegree: number,
) {
  const isSymmetric = shapes.length === 1 && list[0].reversed;
  const directions = shapes.map(() =>
    perAxis((axis) => {
      const degree = random.integer(spans ? Math.min(3, maxDegree) : 1, maxDegree);
      const count = (axis === 0 && spans) || random.integer(shapes.length === 1 ? 3 : 2, 5);
      const inner = Array.from(
        { length: count - 1 },
        (_, k) => (k + 1 + random.between(-0.3, 0.3)) / count,
      );
      const knots = inner.flatMap((knot) =>
        Array<number>(degree > 1 && random.chance(0.2) ? 2 : 1).fill(knot),
      );
      const half = knots.filter((knot) => knot < 0.45);
      const ends = (value: number) => Array<number>(degree + 1).fill(value);
      const own = isSymmetric && axis === 1 ? [...half, 0.5, ...mirrored(half)] : knots;
      return { degree, knots: [...ends(0), ...own, ...ends(1)] };
    }),
  );
  // In these layouts a direction lies along one seam, or along one with itself.
  for (const [first, ...others] of joins.seams) {
    const { degree, knots } = directions[first.patch][alongOf(first.side)];
    for (const { patch, side, reversed } of others.filter((other) => other.patch !== first.patch)) {
      Object.assign(directions[patch][alongOf(side)], {
        degree,
        knots: reversed ? mirrored(knots) : knots,
      });
    }
  }
  const areGrids = random.chance(0.2);
  const meshes = directions.map((own): TMesh => {
    const mesh = new PlainMesh(
      perAxis((axis) => own[axis].degree),
      perAxis((axis) => own[axis].knots),
    );
    for (const lines of mesh.edges)
      lines.forEach((edges) => (areGrids || random.chance(0.5)) && edges.fill(1));
    for (let stroke = spans ? 0 : random.integer(0, 6); stroke > 0; stroke--)
      drawAtRandom(mesh, random);
    return repairGreedily(mesh.toMesh());
  });
  for (let added; (added = continuations(joins.seams, (patch) => meshes[patch])).size > 0;) {
    for (const [patch, bays] of added)
      meshes[patch] = repairGreedily(withSegments(meshes[patch], bays));
  }
  return meshes;
}

function mirrored(knots: readonly number[]) {
  return knots.map((knot) => 1 - knot).reverse();
}

function withShape(model: Model, { shapes }: Layout, random: Random, roughness: number) {
  const points: ControlPoint[] = [];
  const stray = () => random.between(-roughness, roughness);
  return model.withPatches(({ index, topology: { blending } }) => ({
    controlPoints: Array.from({ length: blending.count }, (_, position) => {
      const [x, y, z] = shapes[index](...(blending.greville(position) as Pair<number>));
      const number = model.controlPoints.numberOf({ patch: index, position });
      return (points[number] ??= [x + stray(), y + stray(), z + stray(), 1 + 8 * stray()]);
    }),
  }));
}

/** On functions of the finer levels whose support lies in their level's domain, active or not. */
function withDetails(model: Model, random: Random) {
  const details = model.patches.map(() => new Map<string, Detail>());
  for (const { index, hierarchy } of model.patches) {
    hierarchy.levels.forEach(({ statuses }, level) => {
      for (let id = 0; level > 0 && id < statuses.length; id++) {
        if (!hierarchy.isSupported(level, id) || !random.chance(0.15)) continue;
        const move: Point3 = [
          random.between(-0.01, 0.01),
          random.between(-0.01, 0.01),
          random.between(-0.05, 0.05),
        ];
        for (const part of [{ patch: index, id }, ...model.levels.otherParts(index, level, id)]) {
          const [s, t] = model.patches[part.patch].sequence
            .level(level)
            .functions.localKnots(part.id);
          details[part.patch].set(`${level} ${part.id}`, {
            level: level + 1,
            knots: { s, t },
            move,
          });
        }
      }
    });
  }
  return model.withPatches(({ index }) =>
    details[index].size > 0 ? { details: [...details[index].values()] } : undefined,
  );
}
