// One view of both versions of the document: a list of patches, and joins.
import { perAxis } from '../common/axis';
import { SIDE_NAMES, type Side } from '../common/sides';
import type { Join } from '../tmesh/joins';
import {
  withFields,
  type DocumentFields,
  type AnyDocument,
  type JoinFields,
  type PatchFields,
} from './document';

/** The fields of a patch that version 1 has at its top. */
const GEOMETRY = ['degree', 'knots', 'segments', 'controlPoints', 'keptShape', 'refined'];
/** Version 1 keeps these for its patch too, where they are of this type. */
const LABELS: Record<string, string> = { name: 'string', hidden: 'boolean' };
const OWN_FIELDS = [
  'format',
  'version',
  'title',
  'units',
  'basis',
  'problem',
  'mirrored',
  'symmetry',
];

function isPatchField([name, value]: [string, unknown]): boolean {
  return GEOMETRY.includes(name) || (Object.hasOwn(LABELS, name) && typeof value === LABELS[name]);
}

export function patchesOf(document: AnyDocument): readonly PatchFields[] {
  if (document.version === 2) return document.patches;
  return [Object.fromEntries(Object.entries(document).filter(isPatchField)) as PatchFields];
}

export function joinFieldsOf(document: AnyDocument): readonly JoinFields[] {
  return (document.version === 2 && document.joins) || [];
}

export function joinsOf(document: AnyDocument): Join[] {
  return joinFieldsOf(document).map(({ sides, reversed = false }) => ({
    sides: perAxis((k) => ({
      patch: sides[k][0] - 1,
      side: SIDE_NAMES.indexOf(sides[k][1]) as Side,
    })),
    reversed,
  }));
}

export function fieldsOfJoin({ sides, reversed }: Join): JoinFields {
  return { sides: perAxis((k) => [sides[k].patch + 1, SIDE_NAMES[sides[k].side]]), reversed };
}

/** The document with other patches and joins: as version 1 whenever that can hold it. */
export function withPatches(
  document: AnyDocument,
  patches: readonly PatchFields[],
  joins = joinFieldsOf(document),
): AnyDocument {
  const isTop = (entry: [string, unknown]): boolean =>
    document.version === 1 ? !isPatchField(entry) : entry[0] !== 'patches' && entry[0] !== 'joins';
  const top = Object.fromEntries(Object.entries(document).filter(isTop));
  const { details = [], ...first } = patches[0];
  const fitsVersion1 =
    patches.length === 1 &&
    joins.length === 0 &&
    details.length === 0 &&
    isProblemOfVersion1(document.problem) &&
    !Object.entries(top).some(isPatchField) &&
    !Object.keys(first).some((name) => Object.hasOwn(top, name) || OWN_FIELDS.includes(name));
  if (!fitsVersion1) {
    const joined = (joins.length > 0 || 'joins' in top) && { joins };
    return { ...top, version: 2, patches, ...joined } as unknown as AnyDocument;
  }
  // Going by the old document keeps its fields in their order.
  const kept = Object.entries(document).filter((entry) => isTop(entry) || entry[0] in first);
  return { ...Object.fromEntries(kept), ...first, version: 1 } as unknown as AnyDocument;
}

/** The document with some fields replaced. Those of a patch go to the one at `index`. */
export function withDocumentFields(
  document: AnyDocument,
  fields: Partial<DocumentFields & PatchFields>,
  index = 0,
): AnyDocument {
  const isOwn = ([name]: [string, unknown]): boolean =>
    GEOMETRY.includes(name) || name === 'details' || Object.hasOwn(LABELS, name);
  const entries = Object.entries(fields);
  const patches = patchesOf(document);
  return withPatches(
    withFields(document, Object.fromEntries(entries.filter((entry) => !isOwn(entry)))),
    patches.with(index, withFields(patches[index], Object.fromEntries(entries.filter(isOwn)))),
  );
}

/** A reader of version 1 would refuse any other problem, or take it for a different one. */
export function isProblemOfVersion1(problem?: object): boolean {
  if (!problem) return true;
  const has = (name: string): boolean => (problem as Record<string, unknown>)[name] !== undefined;
  const { velocity } = problem as { velocity?: readonly string[] };
  return (
    ['diffusivity', 'source', 'sides'].every(has) &&
    velocity?.length === 2 &&
    !['reaction', 'boundary'].some(has)
  );
}
