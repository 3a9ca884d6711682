// The one way in for data from a file, a link, a store or a caller of the library.
import * as z from 'zod/mini';
import { across, AXES, AXIS_NAMES, LINE_NAMES, perAxis } from '../common/axis';
import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { counted, formatCount, quoted } from '../common/words';
import { anchorsOf } from '../tmesh/anchors';
import { segmentsMissingFrom, type TMesh } from '../tmesh/mesh';
import { checkDegree, checkKnotCounts, checkKnots, checkSegments } from '../tmesh/validity';
import type { HastsDocument, KeptShape, SegmentRows } from './document';
import { meshOf, type MeshFields } from './meshFields';
import { checkSize } from './sizeBound';

const VERSION = 1;
/** Products of two such numbers, and sums of their squares, stay finite. */
const LARGEST = 1e60;
/** How deep the fields of other programs may nest: saving them is recursive. */
const MAX_NESTING = 64;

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
const segmentLists = z.strictObject(
  { vertical: z.optional(list), horizontal: z.optional(list) },
  'must be an object with only the lists "vertical" and "horizontal"',
);
const side = z.object(
  { kind: z.enum(['dirichlet', 'flux'], 'must be "dirichlet" or "flux"'), value: text },
  AN_OBJECT,
);
const outline = z.object({
  title: z.optional(text),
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

/** Returns a valid document within the limits, or says what is wrong. Unknown fields are kept. */
export function admitDocument(value: unknown): HastsDocument {
  checkIdentity(value);
  const fields = parse(outline, value, []);
  const { degree } = fields;
  for (const axis of AXES) checkDegree(degree[axis], axis);
  checkKnotCounts(fields.knots.s.length, fields.knots.t.length);
  const [s, t] = perAxis((axis) => {
    const knots = parseEach(real, fields.knots[AXIS_NAMES[axis]], ['knots', AXIS_NAMES[axis]]);
    checkKnots(knots, degree[axis], axis);
    return knots;
  });
  const grid = { degree, knots: { s, t } };

  const segments = fields.segments && admitSegments(fields.segments, grid, ['segments']);
  const mesh = meshOf({ ...grid, segments });
  checkSegments(mesh);
  const refined = fields.refined && admitRefined(fields.refined);
  checkSize(mesh, refined ?? []);
  const controlPoints =
    fields.controlPoints && admitPoints(fields.controlPoints, mesh, ['controlPoints']);
  const keptShape = fields.keptShape && admitKeptShape(fields.keptShape, grid, mesh);

  const known = { ...fields, ...grid, segments, controlPoints, keptShape, refined };
  const foreign = Object.entries(value).filter(([name]) => !Object.hasOwn(outline.shape, name));
  for (const [name, content] of foreign) checkNesting(name, content, 0);
  const entries = [...Object.entries(known), ...foreign].filter(([, held]) => held !== undefined);
  return { format: 'hasts', version: VERSION, ...Object.fromEntries(entries) } as HastsDocument;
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

type Path = readonly PropertyKey[];

function refuse(path: Path, problem: string): never {
  const place = path
    .map((key, k) =>
      typeof key === 'number' ? `, entry ${key + 1}` : `${k ? '.' : ''}${String(key)}`,
    )
    .join('');
  throw new HastsError(`${place}: ${problem}.`);
}

function parse<T>(schema: z.ZodMiniType<T>, value: unknown, path: Path, position?: number): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const found = issue.path.reduce(
    (held, key) => (held as Record<PropertyKey, unknown>)[key],
    value,
  );
  return refuse(
    [...path, ...(position === undefined ? [] : [position]), ...issue.path],
    found === undefined ? 'is missing' : `${issue.message}, but is ${describe(found)}`,
  );
}

function parseEach<T>(schema: z.ZodMiniType<T>, values: unknown[], path: Path): T[] {
  return Array.from(values, (value, position) => parse(schema, value, path, position));
}

function describe(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return `an object with ${counted(Object.keys(value).length, 'field')}`;
  const isRow = value.length <= 6 && value.every((entry) => typeof entry === 'number');
  return isRow ? `[${value.join(', ')}]` : `a list of ${formatCount(value.length)}`;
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

function checkNesting(name: string, value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth >= MAX_NESTING) refuse([quoted(name)], `is nested more than ${MAX_NESTING} deep`);
  for (const inner of Object.values(value)) checkNesting(name, inner, depth + 1);
}
