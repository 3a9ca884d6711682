// Models with joins.
import { applyChange } from '../kernel/changes/change';
import type { AnyDocument, PatchFields } from '../kernel/document/document';
import { withMoves } from '../kernel/document/handles';
import { gridDocument } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import { patchesOf } from '../kernel/document/patches';
import type { Region } from '../kernel/hierarchy/marking';
import { documentOf, revolved, type Curve } from './conics';
import { shaped } from './drafting';
import { hull } from './hull';

function refinedAt(model: Model, region: Region, times: number, rings: number): Model {
  return applyChange(model, { kind: 'refine', region, times, settings: { rings } }).model;
}

function joined(patches: PatchFields[]): Model {
  return applyChange(new Model(documentOf(patches)), { kind: 'joinMeeting' }).model;
}

/** A vase, with a boss on level 2 that lies across the seam. */
export function tube(): AnyDocument {
  const profile: Curve = [
    [0.7, 0, 1],
    [1.5, 0.9, 1],
    [0.9, 1.8, 1],
    [0.3, 2.7, 1],
    [0.8, 3.2, 1],
  ];
  const seam: Region = {
    kind: 'curve',
    points: [
      [0, 0.2],
      [0, 0.3],
    ],
  };
  const model = refinedAt(new Model(revolved(profile, 3, 3)), seam, 1, 1);
  const { active } = model.patches[0].hierarchy.levels[1];
  const { functions } = model.patches[0].sequence.level(1);
  const boss = [...active].filter((id) => {
    const [s, t] = functions.greville(id);
    return (s < 0.02 || (s > 0.98 && s < 1)) && Math.abs(t - 0.25) < 0.01;
  });
  return withMoves(
    model,
    boss.map((id) => ({ patch: 0, level: 1, id, move: [0.35, 0, 0] })),
  ).document;
}

/** Five rhombi round one corner, as a shallow dome, refined towards that corner. */
export function star(): AnyDocument {
  const spoke = (k: number): number[] =>
    [Math.cos, Math.sin].map((part) => part((2 * Math.PI * k) / 5));
  const patches = [0, 1, 2, 3, 4].map((k) => {
    const [a, b] = [spoke(k), spoke((k + 1) % 5)];
    const rhombus = shaped(gridDocument([3, 3], [4, 4]), (s, t) => {
      const [x, y] = [s * a[0] + t * b[0], s * a[1] + t * b[1]];
      return [x, y, 0.6 - 0.25 * (x * x + y * y), 1];
    });
    return patchesOf(rhombus)[0];
  });
  return refinedAt(joined(patches), { kind: 'curve', points: [[0, 0]] }, 2, 1).document;
}

/** Both sides of the ship, joined along the stern, the keel and the stem. */
export function wholeHull(): AnyDocument {
  const [port] = patchesOf(hull());
  const mirrored = port.controlPoints!.map(([x, y, z, w]) => [x, 0 - y, z, w] as const);
  const sides = joined([
    { ...port, name: 'Port' },
    { ...port, name: 'Starboard', controlPoints: mirrored },
  ]);
  return { ...sides.document, units: 'm' };
}
