import type { StepView } from '../../../exercises/exercise';
import type { HastsDocument } from '../../../kernel/document/document';
import type { ControlPoint } from '../../../kernel/space/surface';
import { GRID, tex, type Lesson } from '../lesson';

/** Along the side t = 0, the functions are the B-splines in s themselves. */
const WITH_CURVES: StepView = { mode: 'basis', cut: { axis: 1, value: 0 } };

const POINTS = [
  [0, 0.1],
  [0.15, 0.7],
  [0.6, 0.8],
  [0.9, 0],
  [1.45, 0.15],
  [1.8, 0.65],
];

/** A strip whose bottom side is the curve. It has the knots in s of the lesson's mesh. */
const CURVE = {
  format: 'hasts',
  version: 1,
  degree: [2, 1],
  knots: { s: [0, 0, 0, 0.1, 0.3, 0.6, 1, 1, 1], t: [0, 0, 1, 1] },
  controlPoints: [0, 0.5].flatMap((z) => POINTS.map(([x, y]): ControlPoint => [x, y, z, 1])),
} satisfies HastsDocument;

const TARGET = { ...CURVE, controlPoints: CURVE.controlPoints.with(3, [1.05, 0.6, 0, 1]) };
const ONLY_THE_CURVE = { tools: [], panels: [], layers: [] };

export const knots: Lesson = {
  id: 'knots',
  title: 'Knots and B-splines',
  description: 'From a curve and its control points to the knots of a surface.',
  picture: 'knots',
  steps: [
    {
      title: 'A curve and its control points',
      text: 'This curve is a **spline**. You never draw it yourself: you place its six numbered **control points**, and it follows them smoothly.',
      task: 'Drag one of the numbered points, and watch the curve.',
      outcome:
        'Only the coloured stretch moved. Each point has its own part of the curve, and no say elsewhere.',
      goals: [{ kind: 'count', of: 'moves', is: 'atLeast', value: 1 }],
      allowed: { ...ONLY_THE_CURVE, tools: ['points'] },
      view: { isCurve: true },
      document: CURVE,
    },
    {
      title: 'Each point has a B-spline',
      text: tex`As $s$ runs from 0 to 1, you travel along the curve. The bump in the colour of a point is its **B-spline** $N_i$: how hard the point $P_i$ pulls at each $s$. Point at the bumps to see their values. $$C(s) = N_1(s)\, P_1 + \dots + N_6(s)\, P_6$$`,
      task: 'Click the point that pulls hardest at $s = 0.5$.',
      outcome:
        'Its bump starts and ends at **knots**: the values marked below, and the small dots on the curve.',
      hints: ['Find the highest bump halfway along, and then the point of the same colour.'],
      goals: [{ kind: 'function', knots: { s: [0.1, 0.3, 0.6, 1] } }],
      allowed: ONLY_THE_CURVE,
      view: { isCurve: true },
      document: CURVE,
    },
    {
      title: 'Change it in one place',
      text: 'Because each B-spline is zero outside a few knots, a spline can be changed in one place and left alone in all others. The dashed curve differs from this one by a single control point.',
      task: 'Move that point until the curve lies on the dashed one.',
      outcome:
        'A surface works the same way, with knots in two directions, $s$ and $t$. That comes next.',
      hints: [
        'See between which knots the two curves differ. Which bump covers just that stretch?',
      ],
      goals: [{ kind: 'shape', target: TARGET, within: 0.04 }],
      allowed: { ...ONLY_THE_CURVE, tools: ['points'] },
      view: { isCurve: true },
      document: CURVE,
    },
    {
      title: 'Two pictures of one mesh',
      text: tex`The knots of a surface make a **mesh**, with a polynomial piece in each cell. In **index space**, shown now, line $i$ is drawn at $i$ whatever its knot $s_i$ is, so equal knots stay apart. The nine knots along $s$ are the curve's: $$0,\; 0,\; 0,\; 0.1,\; 0.3,\; 0.6,\; 1,\; 1,\; 1$$`,
      task: 'Choose **Parameter space** above the mesh, and watch the grey cells.',
      outcome:
        'Each line now lies at its knot. The grey cells were between equal knots, so they have no area here.',
      goals: [{ kind: 'look', space: 'parameter' }],
      allowed: { ...GRID, panels: ['surface'] },
      view: { space: 'index' },
      document: 'knots',
    },
    {
      title: 'A function from a few knots',
      text: tex`A **B-spline** of degree $p$ depends on $p + 2$ successive knots and is zero outside them. Here $p = 2$. Each circle stands for the product of one B-spline in $s$ and one in $t$: $$N(s, t) = N[s_i, \dots, s_{i+3}](s)\; N[t_j, \dots, t_{j+3}](t)$$`,
      task: 'Click circles until the inspector gives the knots in $s$ as 0.1, 0.3, 0.6, 1.',
      outcome:
        'Its circle lies in the middle span of the three. The whole column shares these four knots.',
      hints: ['Try the fourth column of circles from the left.'],
      goals: [{ kind: 'function', knots: { s: [0.1, 0.3, 0.6, 1] } }],
      allowed: GRID,
      view: WITH_CURVES,
      document: 'knots',
    },
    {
      title: 'A knot acts nearby',
      text: tex`The plot under the views shows the six B-splines in $s$. Moving a knot reshapes only those that use it. Wherever the knots are, no B-spline is negative, and $$N_1(s) + N_2(s) + \dots + N_6(s) = 1$$`,
      task: 'Drag the line $s = 0.3$ to the right, past $0.4$.',
      outcome: 'Four of the six use that knot. The first and the last have not changed.',
      goals: [{ kind: 'knots', axis: 's', from: 0.4, to: 0.999, least: 2 }],
      allowed: { ...GRID, tools: ['knot'] },
      view: { ...WITH_CURVES, tool: 'knot', space: 'parameter', layers: { anchors: false } },
      document: 'knots',
    },
    {
      title: 'Repeating a knot',
      text: tex`Across a single knot, a spline of degree $p$ has $p - 1$ continuous derivatives. Each repeat takes one away, and adds a function. For a knot of **multiplicity** $m$, $$N \in C^{\,p - m}$$`,
      task: 'The knot $s = 0.6$ is selected. Set its **Multiplicity** to 2.',
      outcome:
        'The functions now have a corner there, and index space has a new grey column. This is how a surface gets a crease.',
      goals: [{ kind: 'knots', axis: 's', from: 0.6, to: 0.6, least: 2 }],
      allowed: { ...GRID, tools: ['knot'] },
      view: {
        ...WITH_CURVES,
        layers: { anchors: false },
        selection: { kind: 'knot', axis: 0, index: 5 },
      },
      document: 'knots',
    },
  ],
};
