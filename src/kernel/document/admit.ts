// The one way in for data from a file, a link, a store or a caller of the library.
import * as z from 'zod/mini';
import { HastsError, within, type Warn } from '../common/errors';
import { LIMITS } from '../common/limits';
import { isUnit, METRES_PER_UNIT } from '../common/units';
import { counted, formatCount, quoted } from '../common/words';
import { checkElementCount } from '../hierarchy/hierarchy';
import { admitDetails, detailSchema } from './admitDetails';
import { admitJoins, checkJoinList, joinSchema } from './admitJoins';
import { admitPatch, PATCH_SHAPE, type KnownMeshes } from './admitPatch';
import type { AnyDocument, PatchFields } from './document';
import {
  AN_OBJECT,
  describe,
  flag,
  list,
  MOST_NAMED,
  parse,
  refuse,
  text,
  type Path,
} from './fieldParsing';
import { describeIdleBoxes } from './idleBoxes';
import { Model } from './model';
import { isProblemOfVersion1, patchesOf, withPatches } from './patches';
import { problemSchemaOf } from './problemSchema';
import { symmetryOf } from './symmetry';
import {
  checkNesting,
  describeUnknownFields,
  withUnknownFields,
  type UnknownField,
} from './unknownFields';

const NEWEST_VERSION = 2;

const head = {
  format: z.literal('hasts'),
  version: z.number(),
  title: z.optional(text),
  /** Any value: documents from before there were units may hold another program's. */
  units: z.optional(z.unknown()),
  mirrored: z.optional(flag),
  /** Likewise. */
  symmetry: z.optional(z.unknown()),
};
const tail = {
  basis: z.optional(z.enum(['hierarchical', 'truncated'], 'must be "hierarchical" or "truncated"')),
};
const labels = { name: z.optional(text), hidden: z.optional(flag) };

const version1 = { ...head, ...PATCH_SHAPE, ...tail };
const version2 = { ...head, patches: list, joins: z.optional(list), ...tail };
const patchSchema = z.object({ ...labels, ...PATCH_SHAPE, details: z.optional(list) }, AN_OBJECT);

/** Checks an object against its schema, and keeps its unknown fields. */
type Take = <T>(schema: z.ZodMiniType<T>, value: unknown, path: Path) => T;
/** A warning about one patch. */
type WarnOn = (patch: number) => Warn | undefined;

export function admitDocument(value: unknown, warn?: Warn): AnyDocument {
  return admitModel(value, warn).document;
}

/**
 * The model of a valid document within the limits, or a refusal that says what is wrong.
 * `warn` is told of all that has no effect or is taken otherwise than it stands.
 */
export function admitModel(value: unknown, warn?: Warn): Model {
  const unknown: UnknownField[] = [];
  const take: Take = (schema, given, path) => {
    const before = unknown.length;
    const fields = withUnknownFields(schema, given, parse(schema, given, path), unknown, path);
    unknown.slice(before).forEach(refuseMisspeltSegments);
    return fields;
  };
  const isVersion1 = versionOf(value) === 1;
  const warned = new Set<number>();
  const warnOn: WarnOn = (patch) =>
    warn &&
    ((warning) => {
      if (warned.size < MOST_NAMED || (warned.size === MOST_NAMED && warned.has(patch)))
        warn(isVersion1 ? warning : `Patch ${patch + 1}: ${warning}`);
      warned.add(patch);
    });

  const model = isVersion1
    ? admitVersion1(value, take, warnOn)
    : admitVersion2(value, take, warnOn);
  if (warn) {
    for (const patch of model.patches)
      for (const line of describeIdleBoxes(patch)) warnOn(patch.index)!(line);
  }
  if (warned.size > MOST_NAMED)
    warn?.(`There are such warnings for ${formatCount(warned.size)} patches in all.`);
  const foreign = unknown.filter((field) => !(isVersion1 && isLabel(field, value)));
  if (foreign.length > 0) warn?.(describeUnknownFields(foreign));
  checkUnits(model.document.units, warn);
  checkSymmetry(model.document, warn);
  return model;
}

function versionOf(value: unknown): number {
  const { format, version } = (value ?? {}) as Record<string, unknown>;
  if (format !== 'hasts') {
    throw new HastsError('This is not a HASTS document: it has no field "format": "hasts".');
  }
  if (typeof version === 'number' && version > NEWEST_VERSION) {
    throw new HastsError(
      `version: the document has version ${version}, newer than the version ${NEWEST_VERSION} that this program reads. Update the program.`,
    );
  }
  return parse(z.literal([1, 2], 'must be 1 or 2'), version, ['version']);
}

function admitVersion1(value: unknown, take: Take, warnOn: WarnOn): Model {
  const { fields } = admitPatch(
    take(z.object({ ...version1, problem: problemSchemaOf(value) }), value, []),
    new Map(),
    warnOn(0),
  );
  const document = fields as unknown as AnyDocument;
  return new Model(
    isProblemOfVersion1(document.problem) ? document : withPatches(document, patchesOf(document)),
  );
}

function admitVersion2(value: unknown, take: Take, warnOn: WarnOn): Model {
  const top = take(z.object({ ...version2, problem: problemSchemaOf(value) }), value, []);
  if (top.patches.length === 0) refuse(['patches'], 'must have a patch');
  if (top.patches.length > LIMITS.patches) {
    refuse(
      ['patches'],
      `there are ${formatCount(top.patches.length)}; the limit is ${formatCount(LIMITS.patches)}`,
    );
  }
  const meshes: KnownMeshes = new Map();
  let elements = 0;
  const patches = Array.from(top.patches, (given, index): PatchFields => {
    const path = [`Patch ${index + 1}`];
    const outline = take(patchSchema, given, path);
    const { fields, leastElements } = within(path[0], () =>
      admitPatch(outline, meshes, warnOn(index)),
    );
    checkElementCount((elements += leastElements));
    if (!outline.details) return fields;
    const details = Array.from(outline.details, (detail, k) =>
      take(detailSchema, detail, [...path, 'details', k]),
    );
    return { ...fields, details };
  });
  const joins = Array.from(top.joins ?? [], (join, k) => take(joinSchema, join, ['joins', k]));
  checkJoinList(joins, patches.length);

  const model = admitDetails(
    admitJoins(new Model(withPatches(top as unknown as AnyDocument, patches, joins))),
  );
  for (const { index, fields, hasLevels } of model.patches) {
    if (hasLevels || !fields.details?.length) continue;
    warnOn(index)?.(
      `${counted(fields.details.length, 'detail')} kept, but not shown while the mesh is not analysis-suitable.`,
    );
  }
  return model;
}

/** Version 1 has its patch's name at the top. Other programs may have put anything there. */
function isLabel({ path, name }: UnknownField, document: unknown): boolean {
  if (path.length > 0 || !Object.hasOwn(labels, name)) return false;
  const own = name as keyof typeof labels;
  return labels[own].safeParse((document as PatchFields)[own]).success;
}

/** Without the list that was meant, the mesh would be quite another. */
function refuseMisspeltSegments({ path, name, meant }: UnknownField): void {
  if (!meant || path.at(-1) !== 'segments') return;
  refuse(path, `has ${quoted(name)}, but only the lists "vertical" and "horizontal" are read`);
}

function checkUnits(units: unknown, warn?: Warn): void {
  if (units === undefined || isUnit(units)) return;
  checkNesting(['units'], units);
  warn?.(
    `units: ${describe(units)} is not a known unit. It is kept, but has no effect. Known are ${Object.keys(METRES_PER_UNIT).join(', ')}.`,
  );
}

function checkSymmetry({ format, symmetry, mirrored }: AnyDocument, warn?: Warn): void {
  if (symmetry === undefined) return;
  checkNesting(['symmetry'], symmetry);
  if (!symmetryOf({ format, symmetry }))
    warn?.(
      'symmetry: it is kept, but has no effect. It needs "axis" (x, y or z) and a number "at".',
    );
  else if (mirrored) warn?.('symmetry: it is kept, but has no effect beside "mirrored".');
}
