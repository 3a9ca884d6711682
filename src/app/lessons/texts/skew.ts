import { DEFAULT_SETTINGS } from '../../../analysis/settings';
import { formatCount } from '../../../kernel/common/words';
import type { Editor } from '../../editor/editor';
import { tex, type Lesson, type Setting } from '../lesson';

/** Enough for adaptive and uniform refinement to part, and quick on a slow machine. */
const STEPS = 3;

function solve({ solver }: Editor, steps: number, extent: 'all' | 'step'): void {
  const settings = { ...DEFAULT_SETTINGS.skew, steps };
  // Only a run that the learner finishes is worth the wait for a uniform one.
  solver.setUp({ problem: 'skew', settings, comparesUniform: extent === 'step' });
  void solver.run(extent);
}

// The benchmark brings its own mesh. The example is only a unit square to show until then.
const FIRST_SOLVE: Setting = {
  example: 'knots',
  mode: 'solve',
  layers: { greville: false },
  prepare: (editor) => solve(editor, STEPS, 'step'),
};

export const skew: Lesson = {
  id: 'skew',
  title: 'Adaptive analysis',
  description: 'Let the error choose where to refine, on a flow with sharp layers.',
  picture: 'skew-flow',
  steps: [
    {
      title: 'A flow skew to the mesh',
      text: tex`A flow $u$ at 45 degrees carries $\varphi$ across the square, with almost no diffusion. On the sides, $\varphi = 1$ along the bottom and the lowest fifth of the left, and 0 elsewhere.`,
      formula: tex`u \cdot \nabla \varphi - \kappa\, \Delta \varphi = 0, \qquad \kappa = 10^{-6}`,
      setting: FIRST_SOLVE,
      task: 'This is the solution on a coarse mesh. Choose **Colour map** to see it from above.',
      isDone: ({ look }) => look === 'map',
      outcome: tex`The true solution all but jumps along $y = x + 0.2$ and at the outflow. This mesh smears both.`,
    },
    {
      title: 'Where is it wrong?',
      text: tex`Put the computed $\varphi_h$ into the equation, and a **residual** is left. Its size on an element, times the time scale $\tau$ that also stabilises the solve, estimates the error there:`,
      formula: tex`\eta_e = \tau\, \lVert u \cdot \nabla \varphi_h - \kappa\, \Delta \varphi_h \rVert_e`,
      setting: { ...FIRST_SOLVE, prepare: (editor) => solve(editor, 2, 'all') },
      task: 'This mesh is two steps finer. Choose **Estimator** above the solution.',
      isDone: ({ look }) => look === 'estimator',
      outcome: 'Bright means large. The estimate finds the layers without knowing the answer.',
    },
    {
      title: 'Solve, estimate, refine',
      text: 'Each step refines the marked elements, outlined in yellow, with just enough neighbours for finer functions to fit, and solves again. An element is marked when',
      formula: tex`\eta_e > \text{tolerance}`,
      setting: FIRST_SOLVE,
      task: 'Press **One step** twice, and watch the front sharpen.',
      isDone: ({ adaptiveSteps }) => adaptiveSteps.length > 2,
      outcome:
        'At first the coarse solution is wrong nearly everywhere. Then the marking draws in to the layers.',
    },
    {
      title: 'Was it worth it?',
      text: tex`Refining every element makes about four times the unknowns at each step. To compare, the plot gives the distance to $\varphi_0$, the exact solution without diffusion, against the unknowns:`,
      formula: tex`\lVert \varphi_h - \varphi_0 \rVert_{L^2}`,
      setting: FIRST_SOLVE,
      task: 'Press **Continue**. A uniform run follows the adaptive one.',
      isDone: ({ uniformSteps }) => uniformSteps.length > STEPS,
      outcome: ({ adaptiveSteps, uniformSteps }) => {
        const [adaptive, uniform] = [adaptiveSteps, uniformSteps].map((steps) => {
          const { distance, estimate, functions } = steps[STEPS];
          return `${(distance ?? estimate).toFixed(3)} with ${formatCount(functions)}`;
        });
        return `Adaptive: ${adaptive} unknowns. Uniform: ${uniform}. Raise **Steps** and run again to see the gap grow.`;
      },
    },
  ],
};
