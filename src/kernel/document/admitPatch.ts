// Checks the geometric fields of one patch, which both versions of the document share.
import * as z from 'zod/mini';
import { across, AXES, AXIS_NAMES, LINE_NAMES, perAxis } from '../common/axis';
import { HastsError, type Warn } from '../common/errors';
import { LIMITS } from '../common/limits';
import { counted, formatCount } from '../common/words';
import { levelsOfBoxes, type RefinedBoxes } from '../hierarchy/refinedBoxes';
import type { ControlPoint } from '../space/surface';
import { anchorsOf } from '../tmesh/anchors';
import { junctionsOf } from '../tmesh/junctions';
import { segmentsMissingFrom, type TMesh } from '../tmesh/mesh';
import { checkDegree, checkEnoughKnots, checkKnotCounts, checkSegments } from '../tmesh/validity';
import { admitKnots } from './admitKnots';
import { withFields, type KeptShape, type PatchFields, type SegmentRows } from './document';
import {
  AN_OBJECT,
  LARGEST,
  list,
  parse,
  parseEach,
  real,
  refuse,
  whole,
  type Path,
} from './fieldParsing';
import { meshOf, type MeshFields } from './meshFields';
import { checkSize } from './sizeBound';

const weight = real.check(z.gte(1 / LARGEST, 'is a weight and must be positive'));
const segmentRow = z.tuple([whole, whole, whole], 'must be [line, from, to]');
const controlPoint = z.tuple([real, real, real, weight], 'must be [x, y, z, w]');
const refinedBox = z
  .tuple([real, real, real, real], 'must be [s0, s1, t0, t1]')
  .check(z.refine(([s0, s1, t0, t1]) => s0 <= s1 && t0 <= t1, 'must have s0 <= s1 and t0 <= t1'));
const segmentLists = z.object(
  { vertical: z.optional(list), horizontal: z.optional(list) },
  'must be an object with the lists "vertical" and "horizontal"',
);

export const PATCH_SHAPE = {
  degree: z.tuple([real, real], 'must be [p, q]'),
  knots: z.object({ s: list, t: list }, 'must be an object with the lists "s" and "t"'),
  segments: z.optional(segmentLists),
  controlPoints: z.optional(list),
  keptShape: z.optional(z.object({ segments: segmentLists, controlPoints: list }, AN_OBJECT)),
  refined: z.optional(list),
};

type Outline = z.infer<z.ZodMiniObject<typeof PATCH_SHAPE>>;

interface AdmittedMesh {
  readonly fields: MeshFields;
  readonly mesh: TMesh;
  readonly warnings: readonly string[];
  anchorCount?: number;
}

/** The patches of a large model mostly have one of a few meshes, and each is checked once. */
export type KnownMeshes = Map<string, AdmittedMesh>;

/** The outline with its lists checked, and a lower bound of its active elements. */
export function admitPatch(
  outline: Outline,
  meshes: KnownMeshes,
  warn?: Warn,
): { fields: PatchFields; leastElements: number } {
  const refined = outline.refined && admitRefined(outline.refined);
  const admitted = admitMesh(outline, levelsOfBoxes(refined ?? []), meshes);
  const { mesh } = admitted;
  for (const warning of admitted.warnings) warn?.(warning);
  const leastElements = checkSize(mesh, refined ?? []);
  const controlPoints =
    outline.controlPoints &&
    admitPoints(outline.controlPoints, (admitted.anchorCount ??= anchorsOf(mesh).length / 4), [
      'controlPoints',
    ]);
  const keptShape = outline.keptShape && admitKeptShape(outline.keptShape, admitted.fields, mesh);
  const checked = { ...admitted.fields, controlPoints, keptShape, refined };
  return { fields: withFields(outline as PatchFields, checked), leastElements };
}

function admitMesh(outline: Outline, depth: number, meshes: KnownMeshes): AdmittedMesh {
  const { degree } = outline;
  for (const axis of AXES) checkDegree(degree[axis], axis);
  checkKnotCounts(outline.knots.s.length, outline.knots.t.length);
  const given = perAxis((axis) => {
    const knots = parseEach(real, outline.knots[AXIS_NAMES[axis]], ['knots', AXIS_NAMES[axis]]);
    checkEnoughKnots(knots.length, degree[axis], axis);
    return knots;
  });
  const asGiven = { degree, knots: { s: given[0], t: given[1] } };
  const segments = outline.segments && admitSegments(outline.segments, asGiven, ['segments']);
  const key = JSON.stringify([asGiven, segments, depth]);
  if (meshes.has(key)) return meshes.get(key)!;

  const drawn = meshOf({ ...asGiven, segments });
  // Beside T-junctions the level rule treats a narrow span otherwise than an empty one.
  const boundLevels = depth > 1 && junctionsOf(drawn).length > 0 ? depth : 0;
  const warnings: string[] = [];
  const knots = perAxis((axis) =>
    admitKnots(given[axis], degree[axis], axis, boundLevels, (warning) => warnings.push(warning)),
  );
  const mesh = { ...drawn, knots: perAxis((axis) => Float64Array.from(knots[axis])) };
  checkSegments(mesh);
  const admitted = {
    fields: { degree, knots: { s: knots[0], t: knots[1] }, segments },
    mesh,
    warnings,
  };
  meshes.set(key, admitted);
  return admitted;
}

type SegmentLists = z.infer<typeof segmentLists>;

function admitSegments(lists: SegmentLists, { knots }: MeshFields, path: Path): SegmentRows {
  const [vertical, horizontal] = perAxis((axis) => {
    const own = [...path, LINE_NAMES[axis]];
    const [lines, length] = [axis, across(axis)].map((k) => knots[AXIS_NAMES[k]].length);
    const rows = parseEach(segmentRow, lists[LINE_NAMES[axis]] ?? [], own);
    rows.forEach(([line, from, to], position) => {
      if (1 <= line && line <= lines && 1 <= from && from < to && to <= length) return;
      refuse(
        [...own, position],
        `[${line}, ${from}, ${to}] needs a line from 1 to ${lines}, and 1 <= from < to <= ${length}`,
      );
    });
    return rows;
  });
  return { vertical, horizontal };
}

function admitPoints(points: unknown[], anchors: number, path: Path): ControlPoint[] {
  if (points.length !== anchors) {
    refuse(
      path,
      `the mesh has ${counted(anchors, 'anchor')} and needs a point for each, but the list has ${formatCount(points.length)}`,
    );
  }
  return Array.from(points, (point, position) =>
    isPlainPoint(point)
      ? [point[0], point[1], point[2], point[3]]
      : parse(controlPoint, point, path, position),
  );
}

/** What the schema asks, many times faster: large models have a million. */
function isPlainPoint(point: unknown): point is ControlPoint {
  return (
    Array.isArray(point) &&
    point.length === 4 &&
    point.findIndex((x) => !(typeof x === 'number' && Math.abs(x) <= LARGEST)) < 0 &&
    point[3] >= 1 / LARGEST
  );
}

function admitKeptShape(
  kept: { segments: SegmentLists; controlPoints: unknown[] },
  grid: MeshFields,
  mesh: TMesh,
): KeptShape {
  const segments = admitSegments(kept.segments, grid, ['keptShape', 'segments']);
  const keptMesh = meshOf({ ...grid, segments });
  try {
    checkSegments(keptMesh);
  } catch (error) {
    throw error instanceof HastsError ? new HastsError(`keptShape.${error.message}`) : error;
  }
  const [outside] = segmentsMissingFrom(mesh, keptMesh);
  if (outside) {
    refuse(
      ['keptShape', 'segments', LINE_NAMES[outside.axis]],
      `[${outside.line + 1}, ${outside.from + 1}, ${outside.to + 1}] is not part of the document's mesh`,
    );
  }
  const controlPoints = admitPoints(kept.controlPoints, anchorsOf(keptMesh).length / 4, [
    'keptShape',
    'controlPoints',
  ]);
  return { segments, controlPoints };
}

function admitRefined(levels: unknown[]): RefinedBoxes {
  if (levels.length >= LIMITS.levels) {
    refuse(
      ['refined'],
      `asks for ${counted(levels.length + 1, 'level')}; the limit is ${LIMITS.levels}`,
    );
  }
  return parseEach(list, levels, ['refined']).map((boxes, level) =>
    parseEach(refinedBox, boxes, ['refined', level]),
  );
}
