import type { StepView } from '../../../exercises/exercise';
import type { Allowed } from '../../../exercises/permissions';
import { LEVELS, tex, type Lesson } from '../lesson';

/** Enough for adaptive and uniform refinement to part, and quick on a slow machine. */
const STEPS = 3;

// The benchmark brings its own mesh. The steps' document is only a unit square to show until then.
const FIRST_SOLVE: StepView = {
  mode: 'solve',
  layers: { greville: false },
  solve: { problem: 'skew', steps: STEPS, comparesUniform: true, run: 'step' },
};
const SOLVING: Allowed = { ...LEVELS, tools: ['solve'] };

export const skew: Lesson = {
  id: 'skew',
  title: 'Adaptive analysis',
  description: 'Let the error choose where to refine, on a flow with sharp layers.',
  picture: 'skew-flow',
  steps: [
    {
      title: 'A flow skew to the mesh',
      text: tex`A flow $u$ at 45 degrees carries $\varphi$ across the square, with almost no diffusion. On the sides, $\varphi = 1$ along the bottom and the lowest fifth of the left, and 0 elsewhere. $$u \cdot \nabla \varphi - \kappa\, \Delta \varphi = 0, \qquad \kappa = 10^{-6}$$`,
      task: 'This is the solution on a coarse mesh. Choose **Colour map** to see it from above.',
      outcome:
        'The true solution all but jumps along $y = x + 0.2$ and at the outflow. This mesh smears both.',
      goals: [{ kind: 'look', solution: 'map' }],
      allowed: LEVELS,
      view: FIRST_SOLVE,
      document: 'knots',
    },
    {
      title: 'Where is it wrong?',
      text: tex`Put the computed $\varphi_h$ into the equation, and a **residual** is left. Its size on an element, times the time scale $\tau$ that also stabilises the solve, estimates the error there: $$\eta_e = \tau\, \lVert u \cdot \nabla \varphi_h - \kappa\, \Delta \varphi_h \rVert_e$$`,
      task: 'This mesh is two steps finer. Choose **Estimator** above the solution.',
      outcome: 'Bright means large. The estimate finds the layers without knowing the answer.',
      goals: [{ kind: 'look', solution: 'estimator' }],
      allowed: LEVELS,
      view: { ...FIRST_SOLVE, solve: { problem: 'skew', steps: 2, run: 'all' } },
      document: 'knots',
    },
    {
      title: 'Solve, estimate, refine',
      text: tex`Each step refines the marked elements, outlined in yellow, with just enough neighbours for finer functions to fit, and solves again. An element is marked when $$\eta_e > \text{tolerance}$$`,
      task: 'Press **One step** twice, and watch the front sharpen.',
      outcome:
        'At first the coarse solution is wrong nearly everywhere. Then the marking draws in to the layers.',
      goals: [{ kind: 'look', solves: 3 }],
      allowed: SOLVING,
      view: FIRST_SOLVE,
      document: 'knots',
    },
    {
      title: 'Was it worth it?',
      text: tex`Refining every element makes about four times the unknowns at each step. To compare, the plot gives the distance to $\varphi_0$, the exact solution without diffusion, against the unknowns: $$\lVert \varphi_h - \varphi_0 \rVert_{L^2}$$`,
      task: 'Press **Continue**. A uniform run follows the adaptive one.',
      outcome:
        'Adaptive: {{adaptiveError}} with {{adaptiveUnknowns}} unknowns. Uniform: {{uniformError}} with {{uniformUnknowns}}. Raise **Steps** and run again to see the gap grow.',
      goals: [{ kind: 'look', uniformSolves: STEPS + 1 }],
      allowed: SOLVING,
      view: FIRST_SOLVE,
      document: 'knots',
    },
  ],
};
