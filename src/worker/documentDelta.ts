// A changed document goes to the page as its difference, so that the versions there share the rest.
import { sameJson } from '../kernel/common/sameJson';
import { withFields, type AnyDocument, type PatchFields } from '../kernel/document/document';

/** A number stands for the patch of the earlier document at that place. */
export type DocumentDelta = { patches?: readonly (PatchFields | number)[] };

export function deltaOf(before: AnyDocument, after: AnyDocument): DocumentDelta {
  const names = Object.keys({ ...before, ...after }) as (keyof AnyDocument)[];
  const delta: DocumentDelta = Object.fromEntries(
    names.filter((name) => !sameJson(before[name], after[name])).map((name) => [name, after[name]]),
  );
  if (before.version === 1 || after.version === 1 || !delta.patches) return delta;
  const places = new Map(before.patches.map((own, k) => [own, k]));
  const patches = after.patches.map(
    (own, k) => places.get(own) ?? (sameJson(own, before.patches[k]) ? k : own),
  );
  return { ...delta, patches };
}

export function withDelta(before: AnyDocument, delta: DocumentDelta): AnyDocument {
  const patches =
    before.version === 2 &&
    delta.patches?.map((own) => (typeof own === 'number' ? before.patches[own] : own));
  return withFields<object>(before, patches ? { ...delta, patches } : delta) as AnyDocument;
}
