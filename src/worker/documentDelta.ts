// A changed document goes to the page as its difference, so that the versions there share the rest.
import { sameJson } from '../kernel/common/sameJson';
import {
  withFields,
  type AnyDocument,
  type Detail,
  type PatchFields,
} from '../kernel/document/document';

/** Details go as one array of numbers: a message with their many small objects costs milliseconds. */
type Packed = { details?: Float64Array };

/** A number stands for the patch of the earlier document at that place. */
export type DocumentDelta = Packed & { patches?: readonly (Packed | number)[] };

function packed(fields: Pick<PatchFields, 'details'>): Packed {
  if (!fields.details) return fields as Packed;
  const numbers: number[] = [];
  for (const { level, knots, move } of fields.details)
    numbers.push(level, knots.s.length, knots.t.length, ...knots.s, ...knots.t, ...move);
  return { ...fields, details: new Float64Array(numbers) };
}

function unpacked(fields: Packed): object {
  const numbers = fields.details;
  if (!numbers) return fields;
  const details: Detail[] = [];
  let at = 0;
  const take = (count: number): number[] => {
    const taken = [];
    while (taken.length < count) taken.push(numbers[at++]);
    return taken;
  };
  while (at < numbers.length) {
    const [level, s, t] = take(3);
    const knots = { s: take(s), t: take(t) };
    details.push({ level, knots, move: [numbers[at++], numbers[at++], numbers[at++]] });
  }
  return { ...fields, details };
}

export function deltaOf(before: AnyDocument, after: AnyDocument): DocumentDelta {
  const names = Object.keys({ ...before, ...after }) as (keyof AnyDocument)[];
  const changed = names.filter((name) => !sameJson(before[name], after[name]));
  const delta: DocumentDelta = packed(
    Object.fromEntries(changed.map((name) => [name, after[name]])),
  );
  if (before.version === 1 || after.version === 1 || !delta.patches) return delta;
  const places = new Map(before.patches.map((own, k) => [own, k]));
  const patches = after.patches.map(
    (own, k) => places.get(own) ?? (sameJson(own, before.patches[k]) ? k : packed(own)),
  );
  return { ...delta, patches };
}

export function withDelta(before: AnyDocument, delta: DocumentDelta): AnyDocument {
  const patches =
    before.version === 2 &&
    delta.patches?.map((own) => (typeof own === 'number' ? before.patches[own] : unpacked(own)));
  return withFields<object>(
    before,
    patches ? { ...delta, patches } : unpacked(delta),
  ) as AnyDocument;
}
