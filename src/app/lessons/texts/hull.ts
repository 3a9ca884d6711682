import { HULL_STUDY } from '../../../examples/hullStudy';
import { counted, formatCount } from '../../../kernel/common/words';
import { tex, type Lesson, type Setting } from '../lesson';

const HULL: Setting = { example: 'hull', mode: 'refine', tool: 'rectangle', space: 'parameter' };

export const hull: Lesson = {
  id: 'hull',
  title: 'One level against many',
  description: 'Refine a ship hull in two ways, and count what each adds.',
  picture: 'hull-refined',
  steps: [
    {
      title: 'Refining the one mesh',
      text: 'This hull is one T-spline. To refine it in place, split the marked elements, then lengthen lines until the mesh is suitable again and its space holds the old one:',
      formula: tex`V_{\text{old}} \subset V_{\text{new}}`,
      setting: { ...HULL, view: { method: 'singleLevel' } },
      task: 'Drag a rectangle over a few elements amidships, so that red points come with the blue ones.',
      isDone: ({ lastChange }) => (lastChange?.propagated?.length ?? 0) > 0,
      outcome: ({ lastChange }) =>
        `You asked for ${counted(lastChange!.asked!.length, 'control point')}. The longer lines brought ${lastChange!.propagated!.length} more, called **propagated**.`,
    },
    {
      title: 'Adding levels instead',
      text: tex`A hierarchy leaves the mesh alone. The surface keeps its level-1 functions and their control points. The active functions $H_B$ of all levels serve only for a field $\varphi$ on it:`,
      formula: tex`\varphi(s, t) = \sum_B \varphi_B H_B(s, t)`,
      setting: { ...HULL, view: { widens: false } },
      task: 'Drag a large rectangle, then a smaller one inside it, to reach level 3.',
      isDone: ({ summary }) => summary.levels.length >= 3,
      outcome: ({ summary }) =>
        `There are ${counted(summary.functions, 'function')} on ${counted(summary.controlPoints, 'control point')}, and nothing spread beyond what you marked.`,
    },
    {
      title: 'Side by side',
      text: 'The hull study gives both methods the same work: a rectangle, then three times a wavy curve. Every function is an unknown for a solver, so the figure to watch is',
      formula: tex`\frac{\text{functions on one level}}{\text{functions in the hierarchy}}`,
      setting: HULL,
      task: 'Press **Run the hull study**, at the foot of the inspector.',
      isDone: ({ rounds }) => rounds.at(-1)?.label === HULL_STUDY.at(-1)!.label,
      outcome: ({ rounds }) => {
        const [many, one] = rounds.at(-1)!.sides.map(({ functions }) => functions);
        return `${formatCount(one)} against ${formatCount(many)}, or ${(one / many).toFixed(1)} times as many. The slider under the views goes back through the markings.`;
      },
    },
  ],
};
