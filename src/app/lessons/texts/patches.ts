import type { StepView } from '../../../exercises/exercise';
import type { ModelDocument, PatchFields } from '../../../kernel/document/document';
import { LEVELS, tex, type Lesson } from '../lesson';

const KNOTS = [0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1];
const PLACES = [0, 0.125, 0.375, 0.625, 0.875, 1];

/** One half of an arch whose top is at x = 1. */
function half(left: number): PatchFields {
  const height = (x: number): number => Math.round(450 * Math.min(0.984, x * (2 - x))) / 1000;
  return {
    degree: [2, 2],
    knots: { s: KNOTS, t: KNOTS },
    controlPoints: PLACES.flatMap((y) =>
      PLACES.map((x) => [left + x, y, height(left + x), 1] as const),
    ),
  };
}

const APART: ModelDocument = { format: 'hasts', version: 2, patches: [half(0), half(1)] };
const JOINED: ModelDocument = {
  ...APART,
  joins: [
    {
      sides: [
        [1, 'right'],
        [2, 'left'],
      ],
    },
  ],
};
const FLAT: StepView = { space: 'parameter' };

export const patches: Lesson = {
  id: 'patches',
  title: 'Joined patches',
  description:
    'How several meshes become one surface, with functions and levels that cross the seam.',
  picture: 'star',
  steps: [
    {
      title: 'Touching is not joined',
      text: tex`One mesh makes one four-sided **patch**. This arch has two, which only touch: each has its own six control points along the top, and could leave the other. A **join** makes each pair one point: $$36 + 36 - 6 = 66$$`,
      task: 'Press **Join the sides that meet** in the inspector, and watch the pink line along the top.',
      outcome:
        'Pink marks a free side, and this one is free no more. There are {{controlPoints}} control points, so the seam cannot open.',
      goals: [{ kind: 'count', of: 'joins', is: 'exactly', value: 1 }],
      allowed: { ...LEVELS, tools: ['patches'] },
      view: FLAT,
      document: APART,
    },
    {
      title: 'One function in two parts',
      text: tex`The mesh view shows one patch at a time. A function whose control point is on the seam has a part in each patch, and the parts agree along it. So every sum of functions is continuous there: $$N = N^{(1)} \text{ on patch 1}, \quad N^{(2)} \text{ on patch 2}$$`,
      task: 'Click the anchor of a function that reaches into both patches.',
      outcome:
        'Its colour runs over the top of the arch. Only the last column of functions does that.',
      hints: ['The join is on the right side of patch 1.'],
      goals: [{ kind: 'function', is: 'shared' }],
      allowed: LEVELS,
      view: { mode: 'basis', scene: 'colour' },
      document: JOINED,
    },
    {
      title: 'Levels cross the seam',
      text: 'The rule for levels looks at the whole support, in all patches. The selected function of level 2 lies on the seam, so refining on one side of it is not enough.',
      task: 'Click the two red elements. Then choose **Patch 2** above the mesh, and refine the two that face them.',
      outcome:
        'Now its whole support lies in the domain of level 2, and it is active in both patches at once.',
      hints: ['They are the middle two on the left side of patch 2.'],
      goals: [
        { kind: 'active', level: 2, knots: { s: [0.875, 1, 1, 1], t: [0.375, 0.5, 0.625, 0.75] } },
      ],
      allowed: { ...LEVELS, tools: ['click'] },
      view: {
        ...FLAT,
        mode: 'refine',
        widens: false,
        selection: { kind: 'function', level: 1, corner: [10, 6] },
      },
      document: JOINED,
    },
    {
      title: 'Closing up',
      text: 'A patch can be joined to itself. This tube is one patch whose two opposite sides are joined. Joins also let three or five patches meet in a point, which no single mesh can do.',
      task: 'Cut the tube open: **Unjoin** one of its joined sides in the inspector.',
      outcome:
        'The shape is the same, but the seam is two free sides now, and there are {{controlPoints}} control points.',
      goals: [{ kind: 'count', of: 'joins', is: 'exactly', value: 0 }],
      allowed: { ...LEVELS, tools: ['patches'] },
      view: FLAT,
      document: 'tube',
    },
  ],
};
