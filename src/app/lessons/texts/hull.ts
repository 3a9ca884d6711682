import { HULL_STUDY } from '../../../examples/hullStudy';
import type { StepView } from '../../../exercises/exercise';
import type { Allowed } from '../../../exercises/permissions';
import { LEVELS, tex, type Lesson } from '../lesson';

const VIEW: StepView = { mode: 'refine', space: 'parameter' };
const MARKING: Allowed = { ...LEVELS, tools: ['rectangle'] };

export const hull: Lesson = {
  id: 'hull',
  title: 'One level against many',
  description: 'Refine a ship hull in two ways, and count what each adds.',
  picture: 'hull-refined',
  steps: [
    {
      title: 'Refining the one mesh',
      text: tex`This hull is one T-spline. To refine it in place, split the marked elements, then lengthen lines until the mesh is suitable again and its space holds the old one: $$V_{\text{old}} \subset V_{\text{new}}$$`,
      task: 'Drag a rectangle over a few elements amidships, so that red points come with the blue ones.',
      outcome:
        'You asked for {{asked}} control points. The longer lines brought {{propagated}} more, called **propagated**.',
      goals: [{ kind: 'count', of: 'propagated', is: 'atLeast', value: 1 }],
      allowed: MARKING,
      view: { ...VIEW, method: 'singleLevel' },
      document: 'hull',
    },
    {
      title: 'Adding levels instead',
      text: tex`A hierarchy leaves the mesh alone. The surface keeps its level-1 functions and their control points. The active functions $H_B$ of all levels serve only for a field $\varphi$ on it: $$\varphi(s, t) = \sum_B \varphi_B H_B(s, t)$$`,
      task: 'Drag a large rectangle, then a smaller one inside it, to reach level 3.',
      outcome:
        'There are {{functions}} functions on {{controlPoints}} control points, and nothing spread beyond what you marked.',
      goals: [{ kind: 'count', of: 'levels', is: 'atLeast', value: 3 }],
      allowed: MARKING,
      view: { ...VIEW, widens: false },
      document: 'hull',
    },
    {
      title: 'Side by side',
      text: tex`The hull study gives both methods the same work: a rectangle, then three times a wavy curve. Every function is an unknown for a solver, so the figure to watch is $$\frac{\text{functions on one level}}{\text{functions in the hierarchy}}$$`,
      task: 'Press **Run the hull study**, at the foot of the inspector.',
      outcome:
        '{{singleLevel}} against {{hierarchical}}. The slider under the views goes back through the markings.',
      goals: [{ kind: 'look', comparisons: HULL_STUDY.length }],
      allowed: { ...LEVELS, panels: [...LEVELS.panels, 'study'] },
      view: VIEW,
      document: 'hull',
    },
  ],
};
