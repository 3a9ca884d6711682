// The level-1 T-meshes, laid on the surface.
import { across, AXES, oriented, type Axis } from '../kernel/common/axis';
import { minus } from '../kernel/common/points';
import { distinctAscending } from '../kernel/common/sorted';
import type { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';
import type { Point3 } from '../kernel/space/surface';
import { placementOf } from './scene';

const ABOUT_POINTS = 40_000;
const MOST_STEPS = 12;

/** Relative to the origin: both ends of each short piece of line, and one point for each marker. */
export type MeshOnSurface = { readonly origin: Point3 } & Record<
  'lines' | 'faceExtensions' | 'edgeExtensions' | 'junctions' | 'violations',
  Float32Array
>;

export function meshOnSurface(model: Model): MeshOnSurface {
  const { origin } = placementOf(model);
  const patches = model.patches.filter(({ fields }) => !fields.hidden);
  const cells = patches.reduce((sum, { topology }) => sum + topology.cells.length / 4, 0);
  const steps = Math.max(1, Math.min(MOST_STEPS, Math.floor(ABOUT_POINTS / (2 * cells))));
  const pointAt = (patch: Patch, axis: Axis, line: number, along: number): Point3 =>
    minus(patch.pointAt(oriented(axis, patch.mesh.knots[axis][line], along)), origin);

  const trace = (patch: Patch, axis: Axis, line: number, from: number, to: number): Point3[] => {
    const knots = patch.mesh.knots[across(axis)].slice(Math.min(from, to), Math.max(from, to) + 1);
    const fine = patch.detailTerms?.blending.knots[across(axis)] ?? [];
    const breaks = distinctAscending([
      ...knots,
      ...fine.filter((knot) => knots[0] < knot && knot < knots.at(-1)!),
    ]);
    const count = Math.ceil(steps * Math.min(1, (3 * knots.length) / breaks.length));
    const points = breaks.flatMap((high, k) =>
      Array.from({ length: k === 0 ? 1 : count }, (_, step) => {
        const back = k === 0 ? 0 : ((count - 1 - step) / count) * (high - breaks[k - 1]);
        return pointAt(patch, axis, line, high - back);
      }),
    );
    return points.slice(1).flatMap((point, k) => [points[k], point]);
  };
  const gather = (of: (patch: Patch) => Point3[]): Float32Array =>
    Float32Array.from(patches.flatMap(of).flat());
  const extensions = (end: 'faceEnd' | 'edgeEnd'): Float32Array =>
    gather((patch) =>
      patch.topology.junctions.flatMap((own) => trace(patch, own.axis, own.line, own.at, own[end])),
    );
  const crossing = (patch: Patch, axis: Axis, line: number, at: number): Point3 =>
    pointAt(patch, axis, line, patch.mesh.knots[across(axis)][at]);

  return {
    origin,
    lines: gather((patch) =>
      AXES.flatMap((axis) => {
        const found = new Map<string, Point3[]>();
        patch.mesh.lines[axis].forEach((line, from, to) => {
          // Lines on a repeated knot lie on each other.
          const key = `${patch.mesh.knots[axis][line]} ${from} ${to}`;
          if (!found.has(key)) found.set(key, trace(patch, axis, line, from, to));
        });
        return [...found.values()].flat();
      }),
    ),
    faceExtensions: extensions('faceEnd'),
    edgeExtensions: extensions('edgeEnd'),
    junctions: gather((patch) =>
      patch.topology.junctions.map(({ axis, line, at }) => crossing(patch, axis, line, at)),
    ),
    violations: gather((patch) =>
      patch.topology.violations.map(([a, b]) => crossing(patch, a.axis, a.line, b.line)),
    ),
  };
}
