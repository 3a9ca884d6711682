import type { StepView } from '../../../exercises/exercise';
import { SUITABILITY, tex, type Lesson } from '../lesson';

const FIFTHS = [0, 0, 0, 0, 0.2, 0.4, 0.6, 0.8, 1, 1, 1, 1];
const WITH_SUM: StepView = { scene: 'graph', field: 'sum' };

export const suitability: Lesson = {
  id: 'suitability',
  title: 'Extensions and suitability',
  description: 'Break a mesh, watch the sum of its functions leave 1, and mend it.',
  picture: 'violation',
  steps: [
    {
      title: 'Draw two edges',
      text: 'A line that stops inside the mesh ends in a **T-junction**, and still acts a little beyond it: along its green **extension**. The graph shows the sum of all functions, which must be 1.',
      task: 'Drag a short horizontal line across a cell, then a vertical one, so that their extensions cross.',
      outcome:
        'At a red mark the functions disagree about which knots there are, and their sum need not be 1 any more. So extensions may not cross.',
      hints: [
        'Draw each through the middle of a cell, the vertical one in the cell beside the horizontal one.',
      ],
      goals: [{ kind: 'count', of: 'violations', is: 'atLeast', value: 1 }],
      allowed: { ...SUITABILITY, tools: ['draw', 'erase'] },
      view: WITH_SUM,
      document: { format: 'hasts', version: 1, degree: [3, 3], knots: { s: FIFTHS, t: FIFTHS } },
    },
    {
      title: 'How far a T-junction reaches',
      text: tex`Functions carry a knot beyond the end of its line. The green **face extension** shows how far; the orange **edge extension** runs back along the line. Their lengths, in lines met, are $$\text{face: } \lceil p/2 \rceil \qquad \text{edge: } \lfloor p/2 \rfloor$$`,
      task: 'Find the **Degree in s** that leaves the horizontal T-junction no edge extension.',
      outcome: tex`$\lfloor 1/2 \rfloor = 0$. The vertical T-junction has not changed: it follows the degree $q$ in $t$.`,
      hints: [tex`For which $p$ is $\lfloor p/2 \rfloor = 0$?`],
      goals: [{ kind: 'degree', s: [1] }],
      allowed: { ...SUITABILITY, tools: ['degree'] },
      view: {},
      document: 'near-miss',
    },
    {
      title: 'Break it',
      text: tex`A mesh is **analysis-suitable** if no horizontal extension touches a vertical one. Its functions are then linearly independent, and the graph of their sum, shown now, is flat: $$\sum_A N_A(s, t) = 1$$`,
      task: 'Click the T-junction at $(5, 7)$ to lengthen its line, and watch the sum.',
      outcome:
        'The extensions cross at the red mark. That is a **violation**, and around it the sum has left 1.',
      goals: [{ kind: 'count', of: 'violations', is: 'atLeast', value: 1 }],
      allowed: { ...SUITABILITY, tools: ['resize'] },
      view: WITH_SUM,
      document: 'near-miss',
    },
    {
      title: 'What goes wrong',
      text: 'Near a violation, the functions disagree about which knots there are. On a suitable bicubic mesh, the number of functions on an element is always that of the polynomials there: $$(p + 1)(q + 1) = 16$$',
      task: 'Click cells around the red mark until the inspector counts another number of functions.',
      outcome: 'This one has {{onElement}}. A solver could not rely on such a basis.',
      hints: ['Try the cells above and to the right of the red mark.'],
      goals: [{ kind: 'element', is: 'irregular' }],
      allowed: SUITABILITY,
      view: WITH_SUM,
      document: 'violation',
    },
    {
      title: 'Mend it',
      text: tex`Lengthening a line moves its T-junction, and the extensions $E$ go with it. A full grid has none, so lengthening always succeeds in the end. The aim is $$E_{\text{horizontal}} \cap E_{\text{vertical}} = \emptyset$$`,
      task: 'Click T-junctions until the red mark is gone. Or press **Repair**, then **Apply**.',
      outcome:
        'The sum is 1 again. There are {{controlPoints}} control points, where there were 73.',
      goals: [{ kind: 'suitable' }],
      allowed: { ...SUITABILITY, tools: ['resize', 'repair'] },
      view: WITH_SUM,
      document: 'violation',
    },
  ],
};
