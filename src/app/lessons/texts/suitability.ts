import { tex, type Lesson, type Setting } from '../lesson';

const WITH_SUM: Setting = {
  example: 'near-miss',
  mode: 'mesh',
  tool: 'resize',
  view: { scene: 'graph', field: 'sum' },
};

export const suitability: Lesson = {
  id: 'suitability',
  title: 'Extensions and suitability',
  description: 'Break a mesh, watch the sum of its functions leave 1, and mend it.',
  picture: 'violation',
  steps: [
    {
      title: 'How far a T-junction reaches',
      text: 'Functions carry a knot beyond the end of its line. The green **face extension** shows how far; the orange **edge extension** runs back along the line. Their lengths, in lines met, are',
      formula: tex`\text{face: } \lceil p/2 \rceil \qquad \text{edge: } \lfloor p/2 \rfloor`,
      setting: { example: 'near-miss', mode: 'mesh', tool: 'select' },
      task: 'Find the **Degree in s** that leaves the horizontal T-junction no edge extension.',
      isDone: ({ fields }) => fields.degree[0] === 1,
      outcome: tex`$\lfloor 1/2 \rfloor = 0$. The vertical T-junction has not changed: it follows the degree $q$ in $t$.`,
    },
    {
      title: 'Break it',
      text: 'A mesh is **analysis-suitable** if no horizontal extension touches a vertical one. Its functions are then linearly independent, and the graph of their sum, shown now, is flat:',
      formula: tex`\sum_A N_A(s, t) = 1`,
      setting: WITH_SUM,
      task: tex`Click the T-junction at $(5, 7)$ to lengthen its line, and watch the sum.`,
      isDone: ({ summary }) => summary.violations > 0,
      outcome:
        'The extensions cross at the red mark. That is a **violation**, and around it the sum has left 1.',
    },
    {
      title: 'What goes wrong',
      text: 'Near a violation, the functions disagree about which knots there are. On a suitable bicubic mesh, the number of functions on an element is always that of the polynomials there:',
      formula: tex`(p + 1)(q + 1) = 16`,
      setting: { ...WITH_SUM, example: 'violation', tool: 'select' },
      task: 'Click elements around the red mark until the inspector counts another number of **Functions**.',
      isDone: ({ selectedElement, summary: { degree } }) =>
        selectedElement !== undefined &&
        selectedElement.functions.length !== (degree[0] + 1) * (degree[1] + 1),
      outcome: ({ selectedElement }) =>
        `This one has ${selectedElement!.functions.length}. A solver could not rely on such a basis.`,
    },
    {
      title: 'Mend it',
      text: tex`Lengthening a line moves its T-junction, and the extensions $E$ go with it. A full grid has none, so lengthening always succeeds in the end. The aim is`,
      formula: tex`E_{\text{horizontal}} \cap E_{\text{vertical}} = \emptyset`,
      setting: { ...WITH_SUM, example: 'violation' },
      task: 'Click T-junctions until the red mark is gone. Or press **Repair**, then **Apply**.',
      isDone: ({ summary }) => summary.analysisSuitable,
      outcome: 'The sum is 1 again. The price was a few more control points.',
    },
  ],
};
