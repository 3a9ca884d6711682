import type { Pair } from '../../../kernel/common/axis';
import { holdsPoint } from '../../../kernel/common/box';
import { tex, type Lesson, type Setting } from '../lesson';

const ELEMENTS: Setting = {
  example: 'elements',
  mode: 'basis',
  space: 'parameter',
  layers: { anchors: false },
};

/** The example's T-junction is at (0.5, 0.25), and its face extension runs upward. */
const JUNCTION: Pair<number> = [0.5, 0.25];
const IN_SHOWN_ELEMENT: Pair<number> = [0.375, 0.375];

export const extraction: Lesson = {
  id: 'extraction',
  title: 'Bézier elements and extraction',
  description: 'How a T-spline becomes elements and small matrices that a solver can use.',
  picture: 'elements',
  steps: [
    {
      title: 'Cells are not elements',
      text: 'Some functions change from one polynomial to another along a face extension, inside a cell. Cutting the cells there gives the **Bézier elements**. On each, every function is a single polynomial:',
      formula: tex`N_A(s, t) = \sum_{k \le p}\, \sum_{l \le q} c_{kl}\, s^k t^l`,
      setting: { ...ELEMENTS, view: { scene: 'surface' } },
      task: 'Click inside an element that is only half of its cell.',
      isDone: ({ selectedElement }) =>
        selectedElement !== undefined &&
        selectedElement.box.slice(0, 2).includes(JUNCTION[0]) &&
        selectedElement.box[2] >= JUNCTION[1],
      outcome: 'One of its sides is the green extension, which is not an edge of the mesh.',
    },
    {
      title: 'The extraction operator',
      text: tex`The same 16 **Bernstein polynomials** $B$ serve on every element. Only the matrix $C^e$ that mixes them into the functions $N^e$ of element $e$ differs. It has one row for each function.`,
      formula: tex`N^e = C^e B`,
      setting: {
        ...ELEMENTS,
        view: { selection: { kind: 'element', level: 0, at: IN_SHOWN_ELEMENT } },
      },
      task: 'Find the **Extraction operator** in the inspector, and click the name of a row.',
      isDone: ({ selectedFunction }) =>
        selectedFunction !== undefined && holdsPoint(selectedFunction.support, IN_SHOWN_ELEMENT),
      outcome:
        'The graph shows the whole function. The row was its piece on that one element, in 16 numbers.',
    },
    {
      title: 'Each element is a Bézier patch',
      text: tex`The same matrix turns the control points $P^e$ into the element's own **Bézier points** $Q^e$. Its columns sum to 1, so each is an average. With all weights 1, as here,`,
      formula: tex`Q^e = (C^e)^{T} P^e`,
      setting: { ...ELEMENTS, view: { scene: 'surface', showsNet: true } },
      task: 'Find an element with a Bézier point exactly on a control point: its operator has an entry 1.',
      isDone: ({ selectedElement }) =>
        selectedElement?.operator.flat().some((entry) => entry > 1 - 1e-9) ?? false,
      outcome:
        'Only the four corner elements have one. Operators and points are all that a solver needs: it never sees a T-junction.',
    },
  ],
};
