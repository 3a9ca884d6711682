import { junctionAt, junctionCount } from '../../../drawing/junctions';
import { AXES, oriented } from '../../../kernel/common/axis';
import { rangeOf } from '../../../kernel/common/box';
import { sameJson } from '../../../kernel/common/sameJson';
import { tex, type Lesson, type Setting, type Situation } from '../lesson';

/** The sides of elements would look like the very lines that are missing. */
const MESH_AND_ANCHORS = { elements: false, extensions: false, anchors: true };

const BICUBIC: Setting = { example: 'anchors-vertices', mode: 'basis', layers: MESH_AND_ANCHORS };

function isJunctionSelected({ mesh, selectedFunction }: Situation): boolean {
  const junctions = Array.from({ length: junctionCount(mesh) }, (_, k) => junctionAt(mesh, k));
  return junctions.some(({ axis, line, at }) =>
    sameJson(oriented(axis, line, at), selectedFunction?.corner),
  );
}

function skipsALine(indices: readonly number[]): boolean {
  return indices.at(-1)! - indices[0] >= indices.length;
}

export const anchors: Lesson = {
  id: 'anchors',
  title: 'T-junctions and anchors',
  description: 'Where the functions of a T-mesh sit, and how each finds its own knots.',
  picture: 'anchors-cells',
  steps: [
    {
      title: 'A line that stops',
      text: tex`In a grid, a new knot brings a line across the whole mesh. In a **T-mesh** a line may stop, at a **T-junction**. Either way, each function $N_A$ has a control point $P_A$ and a weight $w_A$, and the surface is`,
      formula: tex`x(s, t) = \frac{\sum_A w_A P_A N_A(s, t)}{\sum_A w_A N_A(s, t)}`,
      setting: { example: 'knots', mode: 'mesh', layers: MESH_AND_ANCHORS },
      task: 'Drag from the left side through a middle row of cells, and let go halfway across.',
      isDone: ({ summary }) => summary.tJunctions > 0,
      outcome: 'The diamond is the T-junction. New functions came only where the line runs.',
    },
    {
      title: 'Odd degrees: vertices',
      text: tex`Each function belongs to an **anchor**, drawn as a circle: the middle of its $p + 2$ knots in $s$ and $q + 2$ in $t$. For an odd degree that middle is a knot, so with $p = q = 3$ the anchors are vertices.`,
      formula: tex`s_a,\; s_b,\; \boxed{s_c}\,,\; s_d,\; s_e`,
      setting: BICUBIC,
      task: 'A T-junction is a vertex too. Click one of the two diamonds.',
      isDone: isJunctionSelected,
      outcome: 'It has a function like any other vertex. The yellow box is where that is not zero.',
    },
    {
      title: 'Finding the local knots',
      text: 'Walk from the anchor to the left and to the right, and note the vertical lines that you meet. Their knots make the **local knot vector**. Do the same up and down. Each walk ends after',
      formula: tex`\lceil p/2 \rceil = \lceil q/2 \rceil = 2 \text{ lines}`,
      setting: BICUBIC,
      task: 'Find an anchor whose walk passes a place where a line is missing.',
      isDone: ({ selectedFunction }) => selectedFunction?.indices.some(skipsALine) ?? false,
      outcome:
        'Its indices skip a number. The function does not know of that knot, and reaches further instead.',
    },
    {
      title: 'Even degrees: cells',
      text: tex`For an even degree the middle of the knots is a span, so with $p = q = 2$ the anchors are cells. The walk is now as wide as the cell, and a line counts only if it blocks that whole width.`,
      formula: tex`s_a,\; \boxed{s_b,\; s_c}\,,\; s_d`,
      setting: { ...BICUBIC, example: 'anchors-cells' },
      task: 'Click the circle of a cell that is wider or taller than one index step.',
      isDone: ({ selectedFunction }) =>
        selectedFunction !== undefined &&
        AXES.some((axis) => {
          const [from, to] = rangeOf(selectedFunction.anchor, axis);
          return to - from > 1;
        }),
      outcome: 'One cell has one function, however large it is. Its sides are the middle knots.',
    },
    {
      title: 'Mixed degrees: edges',
      text: 'Each direction follows its own degree. If one is odd and the other even, an anchor is a point one way and a span the other way: an edge.',
      formula: tex`\text{anchor} = \{i\} \times [j, j'] \;\text{ or }\; [i, i'] \times \{j\}`,
      setting: {
        example: 'anchors-cells',
        mode: 'mesh',
        tool: 'select',
        layers: MESH_AND_ANCHORS,
      },
      task: 'Change one **Degree** in the inspector so that the anchors lie on vertical edges.',
      isDone: ({ fields: { degree } }) => degree[0] % 2 === 1 && degree[1] % 2 === 0,
      outcome: tex`Odd $p$ puts them on vertical lines, and even $q$ between horizontal ones.`,
    },
  ],
};
