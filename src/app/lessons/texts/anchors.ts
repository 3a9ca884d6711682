import type { StepView } from '../../../exercises/exercise';
import { T_MESH, tex, type Lesson } from '../lesson';

const BASIS: StepView = { mode: 'basis' };
const WITH_ANCHORS: StepView = { layers: { anchors: true } };

export const anchors: Lesson = {
  id: 'anchors',
  title: 'T-junctions and anchors',
  description: 'Where the functions of a T-mesh sit, and how each finds its own knots.',
  picture: 'anchors-cells',
  steps: [
    {
      title: 'A line that stops',
      text: tex`In a grid, a new knot brings a line across the whole mesh. In a **T-mesh** a line may stop, at a **T-junction**. Either way, each function $N_A$ has a control point $P_A$ and a weight $w_A$, and the surface is $$x(s, t) = \frac{\sum_A w_A P_A N_A(s, t)}{\sum_A w_A N_A(s, t)}$$`,
      task: 'Drag from the left side through a middle row of cells, and let go halfway across.',
      outcome: 'The diamond is the T-junction. New functions came only where the line runs.',
      goals: [{ kind: 'count', of: 'tJunctions', is: 'atLeast', value: 1 }],
      allowed: { ...T_MESH, tools: ['draw'] },
      view: WITH_ANCHORS,
      document: 'knots',
    },
    {
      title: 'Odd degrees: vertices',
      text: tex`Each function belongs to an **anchor**, drawn as a circle: the middle of its $p + 2$ knots in $s$ and $q + 2$ in $t$. For an odd degree that middle is a knot, so with $p = q = 3$ the anchors are vertices. $$s_a,\; s_b,\; \boxed{s_c}\,,\; s_d,\; s_e$$`,
      task: 'A T-junction is a vertex too. Click one of the two diamonds.',
      outcome: 'It has a function like any other vertex. The yellow box is where that is not zero.',
      goals: [{ kind: 'function', is: 'junction' }],
      allowed: T_MESH,
      view: BASIS,
      document: 'anchors-vertices',
    },
    {
      title: 'Finding the local knots',
      text: tex`Walk from the anchor to the left and to the right, and note the vertical lines that you meet. Their knots make the **local knot vector**. Do the same up and down. Each walk ends after $$\lceil p/2 \rceil = \lceil q/2 \rceil = 2 \text{ lines}$$`,
      task: 'Find an anchor whose walk passes a place where a line is missing.',
      outcome:
        'The blue walk passes the gap. The function does not know of that knot, and reaches further instead.',
      hints: ['Try an anchor beside the gap that a line leaves after its T-junction.'],
      goals: [{ kind: 'function', is: 'skipping' }],
      allowed: T_MESH,
      view: BASIS,
      document: 'anchors-vertices',
    },
    {
      title: 'Even degrees: cells',
      text: tex`For an even degree the middle of the knots is a span, so with $p = q = 2$ the anchors are cells. The walk is now as wide as the cell, and a line counts only if it blocks that whole width. $$s_a,\; \boxed{s_b,\; s_c}\,,\; s_d$$`,
      task: 'Click the circle of a cell that is wider or taller than one index step.',
      outcome: 'One cell has one function, however large it is. Its sides are the middle knots.',
      goals: [{ kind: 'function', is: 'wide' }],
      allowed: T_MESH,
      view: BASIS,
      document: 'anchors-cells',
    },
    {
      title: 'Mixed degrees: edges',
      text: tex`Each direction follows its own degree. If one is odd and the other even, an anchor is a point one way and a span the other way: an edge. $$\text{anchor} = \{i\} \times [j, j'] \;\text{ or }\; [i, i'] \times \{j\}$$`,
      task: 'Change one **Degree** in the inspector so that the anchors lie on vertical edges.',
      outcome: 'Odd $p$ puts them on vertical lines, and even $q$ between horizontal ones.',
      hints: ['An odd degree in $s$ puts the anchors on vertical lines.'],
      goals: [{ kind: 'degree', s: [1, 3, 5, 7], t: [2, 4, 6] }],
      allowed: { ...T_MESH, tools: ['degree'] },
      view: WITH_ANCHORS,
      document: 'anchors-cells',
    },
  ],
};
