// Takes joins and patches out of a model. The surface of what stays is kept.
import { HastsError } from '../common/errors';
import type { JoinFields } from '../document/document';
import type { Model } from '../document/model';
import { fieldsOfJoin, joinFieldsOf } from '../document/patches';
import { describeSide, type PatchSide } from '../tmesh/joins';
import { rebuild } from './rebuild';
import type { Changed } from './report';
import { withConditionsMoved } from './sideConditions';

export function unjoinSide(model: Model, own: PatchSide): Changed {
  if (!model.joins.seamAt(own.patch, own.side))
    throw new HastsError(`No join has ${describeSide(own)}.`);
  const joins = joinsAmong(model, ({ patch, side }) =>
    patch === own.patch && side === own.side ? -1 : patch,
  );
  return rebuild(model, { joins, touched: model.joins.connected([own.patch]), details: 'absorb' });
}

export function deletePatch(model: Model, index: number): Changed {
  if (model.patches.length === 1)
    throw new HastsError('A model needs one patch, so this one stays.');
  return keepPatches(model, (patch) => patch !== index);
}

/** One patch as a model of its own. Joins to itself stay. */
export function extractPatch(model: Model, index: number): Changed {
  const { index: kept } = model.patch(index);
  return model.patches.length === 1
    ? { model, report: {} }
    : keepPatches(model, (patch) => patch === kept);
}

function keepPatches(model: Model, stays: (patch: number) => boolean): Changed {
  let count = 0;
  const numbers = model.patches.map(({ index }) => (stays(index) ? count++ : -1));
  const conditions = withConditionsMoved(model, ({ patch, side }) =>
    numbers[patch] >= 0 ? [{ patch: numbers[patch], side }] : [],
  );
  const { model: next, report } = rebuild(conditions.model, {
    patches: model.patches.filter(({ index }) => stays(index)).map(({ fields }) => fields),
    joins: joinsAmong(model, ({ patch }) => numbers[patch]),
    touched: numbers.filter((number) => number >= 0),
    details: 'absorb',
    isRenumbered: true,
  });
  return { model: next, report: { notes: [...(report.notes ?? []), ...conditions.notes] } };
}

/** The joins between the sides that `patchOf` gives a patch. What is left of a seam stays one seam. */
function joinsAmong(model: Model, patchOf: (side: PatchSide) => number): JoinFields[] {
  const renumbered = (own: PatchSide): PatchSide => ({ patch: patchOf(own), side: own.side });
  const broken = model.joins.seams.filter((seam) => seam.some((own) => patchOf(own) < 0));
  const isBroken = new Set(broken);
  const whole = model.joins.list.flatMap(({ sides: [a, b], reversed }, k) =>
    isBroken.has(model.joins.seamAt(a.patch, a.side)!)
      ? []
      : [
          {
            ...joinFieldsOf(model.document)[k],
            ...fieldsOfJoin({ sides: [renumbered(a), renumbered(b)], reversed }),
          },
        ],
  );
  const mended = broken.flatMap((seam) => {
    const [first, ...others] = seam.filter((own) => patchOf(own) >= 0);
    return others.map((other) =>
      fieldsOfJoin({
        sides: [renumbered(first), renumbered(other)],
        reversed: first.reversed !== other.reversed,
      }),
    );
  });
  return [...whole, ...mended];
}
