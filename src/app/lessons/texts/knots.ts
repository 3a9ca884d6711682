import { sameJson } from '../../../kernel/common/sameJson';
import { tex, type Lesson, type Setting } from '../lesson';

/** Along the side t = 0, the functions are the B-splines in s themselves. */
const WITH_CURVES: Setting = {
  example: 'knots',
  mode: 'basis',
  prepare: ({ set }) => set({ cut: { axis: 1, value: 0 } }),
};

export const knots: Lesson = {
  id: 'knots',
  title: 'Knots and B-splines',
  description: 'What knots do to the functions, and why one mesh has two pictures.',
  picture: 'knots',
  steps: [
    {
      title: 'Two pictures of one mesh',
      text: tex`A spline is made of polynomial pieces that join at **knots**. In **index space**, shown now, line $i$ is drawn at $i$ whatever its knot $s_i$ is, so equal knots stay apart. The nine knots along $s$ are`,
      formula: tex`0,\; 0,\; 0,\; 0.1,\; 0.3,\; 0.6,\; 1,\; 1,\; 1`,
      setting: { example: 'knots', mode: 'mesh', tool: 'select' },
      task: 'Choose **Parameter space** above the mesh, and watch the grey cells.',
      isDone: ({ space }) => space === 'parameter',
      outcome:
        'Each line now lies at its knot. The grey cells were between equal knots, so they have no area here.',
    },
    {
      title: 'A function from a few knots',
      text: tex`A **B-spline** of degree $p$ depends on $p + 2$ successive knots and is zero outside them. Here $p = 2$. Each circle stands for the product of one B-spline in $s$ and one in $t$:`,
      formula: tex`N(s, t) = N[s_i, \dots, s_{i+3}](s)\; N[t_j, \dots, t_{j+3}](t)`,
      setting: WITH_CURVES,
      task: tex`Click circles until the inspector gives the knots in $s$ as 0.1, 0.3, 0.6, 1.`,
      isDone: ({ selectedFunction }) => sameJson(selectedFunction?.knots[0], [0.1, 0.3, 0.6, 1]),
      outcome:
        'Its circle lies in the middle span of the three. The whole column shares these four knots.',
    },
    {
      title: 'A knot acts nearby',
      text: tex`The plot under the views shows the six B-splines in $s$. Moving a knot reshapes only those that use it. Wherever the knots are, no B-spline is negative, and`,
      formula: tex`N_1(s) + N_2(s) + \dots + N_6(s) = 1`,
      setting: { ...WITH_CURVES, tool: 'knot', space: 'parameter', layers: { anchors: false } },
      task: tex`Drag the line $s = 0.3$ to the right, past $0.4$.`,
      isDone: ({ fields }) => fields.knots.s[4] > 0.4,
      outcome: 'Four of the six use that knot. The first and the last have not changed.',
    },
    {
      title: 'Repeating a knot',
      text: tex`Across a single knot, a spline of degree $p$ has $p - 1$ continuous derivatives. Each repeat takes one away, and adds a function. For a knot of **multiplicity** $m$,`,
      formula: tex`N \in C^{\,p - m}`,
      setting: {
        ...WITH_CURVES,
        layers: { anchors: false },
        view: { selection: { kind: 'knot', axis: 0, index: 5 } },
      },
      task: tex`The knot $s = 0.6$ is selected. Set its **Multiplicity** to 2.`,
      isDone: ({ fields }) => fields.knots.s.filter((knot) => knot === 0.6).length === 2,
      outcome:
        'The functions now have a corner there, and index space has a new grey column. This is how a surface gets a crease.',
    },
  ],
};
