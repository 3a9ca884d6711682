// The one way in for data from a file, a link, a store or a caller of the library.
import * as z from 'zod/mini';
import { across, AXES, AXIS_NAMES, LINE_NAMES, perAxis } from '../common/axis';
import { HastsError, type Warn } from '../common/errors';
import { LIMITS } from '../common/limits';
import { isUnit, METRES_PER_UNIT } from '../common/units';
import { counted, formatCount, quoted } from '../common/words';
import { levelsOfBoxes } from '../hierarchy/refinedBoxes';
import { anchorsOf } from '../tmesh/anchors';
import { junctionsOf } from '../tmesh/junctions';
import { segmentsMissingFrom, type TMesh } from '../tmesh/mesh';
import { checkDegree, checkEnoughKnots, checkKnotCounts, checkSegments } from '../tmesh/validity';
import { admitKnots } from './admitKnots';
import { withFields, type HastsDocument, type KeptShape, type SegmentRows } from './document';
import { describe, parse, parseEach, refuse, type Path } from './fieldParsing';
import { describeIdleBoxes } from './idleBoxes';
import { meshOf, type MeshFields } from './meshFields';
import { checkSize } from './sizeBound';
import { Topology } from './topology';
import {
  checkNesting,
  describeUnknownFields,
  withUnknownFields,
  type UnknownField,
} from './unknownFields';

const VERSION = 1;
/** Products of two such numbers, and sums of their squares, stay finite. */
const LARGEST = 1e60;

const text = z.string('must be text');
const whole = z.int('must be a whole number');
const real = z
  .number('must be a finite number')
  .check(z.refine((value) => Math.abs(value) <= LARGEST, `must be at most ${LARGEST} in size`));
const weight = real.check(z.gte(1 / LARGEST, 'is a weight and must be positive'));
/** Long lists are checked entry by entry afterwards, so that the first fault ends the work. */
const list = z.custom<unknown[]>(Array.isArray, 'must be a list');
const AN_OBJECT = 'must be an object';

const segmentRow = z.tuple([whole, whole, whole], 'must be [line, from, to]');
const controlPoint = z.tuple([real, real, real, weight], 'must be [x, y, z, w]');
const refinedBox = z
  .tuple([real, real, real, real], 'must be [s0, s1, t0, t1]')
  .check(z.refine(([s0, s1, t0, t1]) => s0 <= s1 && t0 <= t1, 'must have s0 <= s1 and t0 <= t1'));
const segmentLists = z.object(
  { vertical: z.optional(list), horizontal: z.optional(list) },
  'must be an object with the lists "vertical" and "horizontal"',
);
const side = z.object(
  { kind: z.enum(['dirichlet', 'flux'], 'must be "dirichlet" or "flux"'), value: text },
  AN_OBJECT,
);
const outline = z.object({
  format: z.literal('hasts'),
  version: z.literal(VERSION),
  title: z.optional(text),
  /** Any value: documents from before there were units may hold another program's. */
  units: z.optional(z.unknown()),
  mirrored: z.optional(z.boolean('must be true or false')),
  degree: z.tuple([real, real], 'must be [p, q]'),
  knots: z.object({ s: list, t: list }, 'must be an object with the lists "s" and "t"'),
  segments: z.optional(segmentLists),
  controlPoints: z.optional(list),
  keptShape: z.optional(z.object({ segments: segmentLists, controlPoints: list }, AN_OBJECT)),
  refined: z.optional(list),
  basis: z.optional(z.enum(['hierarchical', 'truncated'], 'must be "hierarchical" or "truncated"')),
  problem: z.optional(
    z.object(
      {
        diffusivity: text,
        velocity: z.tuple([text, text], 'must be two formulas'),
        source: text,
        sides: z.object({ left: side, right: side, bottom: side, top: side }, AN_OBJECT),
        exact: z.optional(text),
      },
      AN_OBJECT,
    ),
  ),
});

/**
 * Returns a valid document within the limits, or says what is wrong. Unknown fields are kept.
 * `warn` is told of all that has no effect or is taken otherwise than it stands.
 */
export function admitDocument(value: unknown, warn?: Warn): HastsDocument {
  checkIdentity(value);
  const unknown: UnknownField[] = [];
  const fields = withUnknownFields(outline, value, parse(outline, value, []), unknown);
  refuseMisspeltSegments(unknown);
  if (unknown.length > 0) warn?.(describeUnknownFields(unknown));
  checkUnits(fields.units, warn);
  return withFields(fields as HastsDocument, admitGeometry(fields, warn));
}

function admitGeometry(fields: z.infer<typeof outline>, warn?: Warn): Partial<HastsDocument> {
  const { degree } = fields;
  for (const axis of AXES) checkDegree(degree[axis], axis);
  checkKnotCounts(fields.knots.s.length, fields.knots.t.length);
  const given = perAxis((axis) => {
    const knots = parseEach(real, fields.knots[AXIS_NAMES[axis]], ['knots', AXIS_NAMES[axis]]);
    checkEnoughKnots(knots.length, degree[axis], axis);
    return knots;
  });
  const asGiven = { degree, knots: { s: given[0], t: given[1] } };
  const segments = fields.segments && admitSegments(fields.segments, asGiven, ['segments']);
  const drawn = meshOf({ ...asGiven, segments });
  const refined = fields.refined && admitRefined(fields.refined);

  // Beside T-junctions the level rule treats a narrow span otherwise than an empty one.
  const depth = levelsOfBoxes(refined ?? []);
  const boundLevels = depth > 1 && junctionsOf(drawn).length > 0 ? depth : 0;
  const [s, t] = perAxis((axis) => admitKnots(given[axis], degree[axis], axis, boundLevels, warn));
  const grid = { degree, knots: { s, t } };
  const mesh = { ...drawn, knots: perAxis((axis) => Float64Array.from([s, t][axis])) };
  checkSegments(mesh);
  checkSize(mesh, refined ?? []);
  const controlPoints =
    fields.controlPoints && admitPoints(fields.controlPoints, mesh, ['controlPoints']);
  const keptShape = fields.keptShape && admitKeptShape(fields.keptShape, grid, mesh);
  if (warn && refined)
    for (const line of describeIdleBoxes(new Topology(mesh), refined)) warn(line);
  return { ...grid, segments, controlPoints, keptShape, refined };
}

/** Without the list that was meant, the mesh would be quite another. */
function refuseMisspeltSegments(unknown: readonly UnknownField[]): void {
  const slip = unknown.find(({ path, meant }) => meant && path.at(-1) === 'segments');
  if (slip)
    refuse(
      slip.path,
      `has ${quoted(slip.name)}, but only the lists "vertical" and "horizontal" are read`,
    );
}

function checkUnits(units: unknown, warn?: Warn): void {
  if (units === undefined || isUnit(units)) return;
  checkNesting(['units'], units);
  warn?.(
    `units: ${describe(units)} is not a known unit. It is kept, but has no effect. Known are ${Object.keys(METRES_PER_UNIT).join(', ')}.`,
  );
}

function checkIdentity(value: unknown): asserts value is object {
  const { format, version } = (value ?? {}) as Record<string, unknown>;
  if (format !== 'hasts') {
    throw new HastsError('This is not a HASTS document: it has no field "format": "hasts".');
  }
  if (typeof version === 'number' && version > VERSION) {
    throw new HastsError(
      `version: the document has version ${version}, newer than the version ${VERSION} that this program reads. Update the program.`,
    );
  }
  parse(z.literal(VERSION, `must be ${VERSION}`), version, ['version']);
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

function admitPoints(points: unknown[], mesh: TMesh, path: Path): KeptShape['controlPoints'] {
  const anchors = anchorsOf(mesh).length / 4;
  if (points.length !== anchors) {
    refuse(
      path,
      `the mesh has ${counted(anchors, 'anchor')} and needs a point for each, but the list has ${formatCount(points.length)}`,
    );
  }
  return parseEach(controlPoint, points, path);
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
  const controlPoints = admitPoints(kept.controlPoints, keptMesh, ['keptShape', 'controlPoints']);
  return { segments, controlPoints };
}

function admitRefined(levels: unknown[]): HastsDocument['refined'] {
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
