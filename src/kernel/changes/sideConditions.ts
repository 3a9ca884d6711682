// Keeps a problem's boundary conditions on the sides that they were set on.
import { SIDE_NAMES, type Side } from '../common/sides';
import { counted } from '../common/words';
import type { SideRef } from '../document/document';
import type { Model } from '../document/model';
import type { PatchSide } from '../tmesh/joins';

interface WithBoundary {
  readonly boundary?: readonly { readonly on?: readonly SideRef[] }[];
}

/** `moved` gives the sides that an old one has become: none, one or several. */
export function withConditionsMoved(
  model: Model,
  moved: (side: PatchSide) => readonly PatchSide[],
): { model: Model; notes: string[] } {
  const { problem } = model.document;
  const old = (problem as WithBoundary | undefined)?.boundary;
  if (!old) return { model, notes: [] };
  let dropped = 0;
  const boundary = old.flatMap((entry) => {
    const on = entry.on?.flatMap(([patch, name]) => {
      const sides = moved({ patch: patch - 1, side: SIDE_NAMES.indexOf(name) as Side });
      if (sides.length === 0) dropped++;
      return sides.map((own): SideRef => [own.patch + 1, SIDE_NAMES[own.side]]);
    });
    return !on ? [entry] : on.length > 0 ? [{ ...entry, on }] : [];
  });
  return {
    model: model.with({ problem: { ...problem, boundary } as unknown as typeof problem }),
    notes:
      dropped > 0
        ? [
            `The problem lost its condition on ${counted(dropped, 'side')} that ${dropped === 1 ? 'is' : 'are'} no longer on the boundary.`,
          ]
        : [],
  };
}

export function withoutConditionsOn(
  model: Model,
  sides: readonly PatchSide[],
): { model: Model; notes: string[] } {
  const gone = new Set(sides.map(({ patch, side }) => 4 * patch + side));
  return withConditionsMoved(model, (own) => (gone.has(4 * own.patch + own.side) ? [] : [own]));
}
