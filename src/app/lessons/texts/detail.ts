import type { Allowed } from '../../../exercises/permissions';
import type { ModelDocument, PatchFields } from '../../../kernel/document/document';
import { LEVELS, tex, type Lesson } from '../lesson';

const KNOTS = [0, 0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1, 1];
const PLACES = [0, 1, 3, 6, 9, 11, 12].map((twelfths) => twelfths / 12);

/** A gently arched bicubic sheet, whose middle control point is lifted. */
function sheet(lift: number, fields: Partial<PatchFields> = {}): ModelDocument {
  const controlPoints = PLACES.flatMap((y) =>
    PLACES.map((x) => [x, y, 0.6 * y * (1 - y) + (x === 0.5 && y === 0.5 ? lift : 0), 1] as const),
  );
  return {
    format: 'hasts',
    version: 2,
    patches: [{ degree: [3, 3], knots: { s: KNOTS, t: KNOTS }, controlPoints, ...fields }],
  };
}

const REFINED: Partial<PatchFields> = { refined: [[[0.25, 1, 0, 0.75]]] };
const WITH_BUMP: Partial<PatchFields> = {
  ...REFINED,
  details: [
    {
      level: 2,
      knots: { s: [0.5, 0.625, 0.75, 0.875, 1], t: [0.25, 0.375, 0.5, 0.625, 0.75] },
      move: [0, 0, 0.25],
    },
  ],
};
const SHAPING: Allowed = { ...LEVELS, tools: ['shape'] };

export const detail: Lesson = {
  id: 'detail',
  title: 'Coarse shape, fine detail',
  description: 'Shape a surface on several levels, and see the fine ones ride on the coarse.',
  picture: 'welcome',
  steps: [
    {
      title: 'Coarse handles reach far',
      text: tex`The dots are **handles**: on level 1, the control points. Each moves all of the surface that its function covers, here up to $4 \times 4$ elements. That is good for the main form, and useless for a small dent.`,
      task: 'Take hold of the sheet anywhere, and pull it upward.',
      outcome: 'However small the pull, a wide hill came with it.',
      goals: [{ kind: 'count', of: 'moves', is: 'atLeast', value: 1 }],
      allowed: SHAPING,
      view: { mode: 'shape', tool: 'pull' },
      document: sheet(0),
    },
    {
      title: 'Finer handles, where you want them',
      text: 'Refining brings the functions of level 2, each half as wide, and each with a handle of its own. They come only where you refine.',
      task: 'Click the sheet near a corner, to add detail there.',
      outcome:
        'The surface has not moved at all. The new handles are the old shape, written on the finer level.',
      goals: [{ kind: 'count', of: 'levels', is: 'atLeast', value: 2 }],
      allowed: SHAPING,
      view: { mode: 'shape', tool: 'detail' },
      document: sheet(0.3),
    },
    {
      title: 'A detail is a difference',
      text: tex`Moving a handle of level 2 leaves the control points $P_A$ alone. The move is stored as a **detail** $d_B$, and added with the handle's own function: $$x = \sum_A P_A N_A + \sum_B d_B N_B$$`,
      task: 'Pull the surface upward, somewhere among the handles of level 2.',
      outcome: 'This bump is half as wide, and there are still {{controlPoints}} control points.',
      goals: [{ kind: 'count', of: 'details', is: 'atLeast', value: 1 }],
      allowed: SHAPING,
      view: { mode: 'shape', tool: 'pull', handleLevel: 1 },
      document: sheet(0, REFINED),
    },
    {
      title: 'Detail rides along',
      text: 'The bump is a detail of level 2, and the handles are those of level 1 again. Since the two are added, you can change the main form at any time without losing the finer work.',
      task: 'Click the middle handle, and drag its upward arrow until the surface meets the orange target.',
      outcome: 'The bump rose with the slope under it, and you never touched it.',
      hints: ['The handle has to go up by 0.5. You can type that in the inspector.'],
      goals: [{ kind: 'shape', target: sheet(0.5, WITH_BUMP), within: 0.03 }],
      allowed: SHAPING,
      view: { mode: 'shape' },
      document: sheet(0, WITH_BUMP),
    },
  ],
};
