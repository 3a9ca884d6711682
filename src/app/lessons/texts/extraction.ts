import type { StepView } from '../../../exercises/exercise';
import type { Pair } from '../../../kernel/common/axis';
import { ELEMENTS, tex, type Lesson } from '../lesson';

const VIEW: StepView = { mode: 'basis', space: 'parameter', layers: { anchors: false } };
const IN_SHOWN_ELEMENT: Pair<number> = [0.375, 0.375];

export const extraction: Lesson = {
  id: 'extraction',
  title: 'Bézier elements and extraction',
  description: 'How a T-spline becomes elements and small matrices that a solver can use.',
  picture: 'elements',
  steps: [
    {
      title: 'Cells are not elements',
      text: tex`Some functions change from one polynomial to another along a face extension, inside a cell. Cutting the cells there gives the **Bézier elements**. On each, every function is a single polynomial: $$N_A(s, t) = \sum_{k \le p}\, \sum_{l \le q} c_{kl}\, s^k t^l$$`,
      task: 'Click inside an element that is only half of its cell.',
      outcome: 'One of its sides is the green extension, which is not an edge of the mesh.',
      hints: ['Look on either side of the green extension.'],
      goals: [{ kind: 'element', is: 'cut' }],
      allowed: { ...ELEMENTS, panels: ['surface'] },
      view: { ...VIEW, scene: 'surface' },
      document: 'elements',
    },
    {
      title: 'The extraction operator',
      text: 'The same 16 **Bernstein polynomials** $B$ serve on every element. Only the matrix $C^e$ that mixes them into the functions $N^e$ of element $e$ differs. It has one row for each function. $$N^e = C^e B$$',
      task: 'Find the **Extraction operator** in the inspector, and click the name of a row.',
      outcome:
        'The graph shows the whole function. The row was its piece on that one element, in 16 numbers.',
      goals: [{ kind: 'function', covers: IN_SHOWN_ELEMENT }],
      allowed: ELEMENTS,
      view: { ...VIEW, selection: { kind: 'element', level: 0, at: IN_SHOWN_ELEMENT } },
      document: 'elements',
    },
    {
      title: 'Each element is a Bézier patch',
      text: "The same matrix turns the control points $P^e$ into the element's own **Bézier points** $Q^e$. Its columns sum to 1, so each is an average. With all weights 1, as here, $$Q^e = (C^e)^{T} P^e$$",
      task: 'Find an element with a Bézier point exactly on a control point: its operator has an entry 1.',
      outcome:
        'Only the four corner elements have one. Operators and points are all that a solver needs: it never sees a T-junction.',
      hints: ['Where does the surface touch its control net?'],
      goals: [{ kind: 'element', is: 'interpolating' }],
      allowed: ELEMENTS,
      view: { ...VIEW, scene: 'surface', showsNet: true },
      document: 'elements',
    },
  ],
};
