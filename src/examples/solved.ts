// Models that come with a problem whose answer is known.
import type { AnyDocument } from '../kernel/document/document';
import { withDocumentFields } from '../kernel/document/patches';
import type {
  BoundaryCondition,
  ElasticCondition,
  ElasticProblem,
  ProblemFormulas,
  SideRef,
} from '../kernel/document/problem';
import { arc, documentOf, line, revolved, ruled, type Curve } from './conics';

const posed = (document: AnyDocument, problem: ProblemFormulas): AnyDocument =>
  withDocumentFields(document, { problem });

/** Radius 1, from z = 0 to 1. */
export function cylinder(degree = 3, cuts = 2): AnyDocument {
  return posed(revolved(line([1, 0], [1, 1]), degree, cuts), {
    diffusivity: '1',
    source: '(1 + pi^2)*x*sin(pi*z)',
    boundary: [{ kind: 'dirichlet', value: '0' }],
    exact: 'x*sin(pi*z)',
  });
}

/** The solution is a sum of spherical harmonics, of degrees 2 and 3. */
export function sphere(degree = 3, cuts = 2): AnyDocument {
  return posed(revolved(arc(-90, 90, 2), degree, cuts), {
    diffusivity: '1',
    reaction: '1',
    source: '7*x*z + 13*x*y*z',
    exact: 'x*z + x*y*z',
  });
}

/** Radii 2 and 1. */
export function torus(degree = 3, cuts = 2): AnyDocument {
  const profile: Curve = arc(0, 360, 4).map(([x, y, weight]) => [2 + x, y, weight]);
  return posed(revolved(profile, degree, cuts), {
    diffusivity: '1',
    reaction: '1',
    source: 'z^2*(7 - 4/hypot(x, y)) - 2',
    exact: 'z^2',
  });
}

const MATERIAL = { young: '1', poisson: '0.3', state: 'plane-stress' } as const;

/** A quarter stands for the whole: its sides on the axes slide along them. */
function symmetry(onXAxis: SideRef, onYAxis: SideRef): BoundaryCondition<ElasticCondition>[] {
  return [
    { on: [onXAxis], kind: 'displacement', value: [null, '0'] },
    { on: [onYAxis], kind: 'displacement', value: ['0', null] },
  ];
}

/** Radii 1 and 2, under an inner pressure of 1. */
export function thickRing(degree = 3): AnyDocument {
  const inner = arc(0, 90);
  const outer: Curve = inner.map(([x, y, weight]) => [2 * x, 2 * y, weight]);
  const stretch = '(0.7 + 5.2/(x^2 + y^2))/3';
  return posed(documentOf([ruled(inner, outer, degree, [2, 4])]), {
    kind: 'elasticity',
    ...MATERIAL,
    boundary: [
      ...symmetry([1, 'bottom'], [1, 'top']),
      { on: [[1, 'left']], kind: 'pressure', value: '1' },
    ],
    exact: [`x*${stretch}`, `y*${stretch}`],
  });
}

/** Kirsch's solution for a hole of radius 1 in an infinite plate, under a tension of 1 along x. */
function kirsch(): ElasticProblem {
  const [cos, sin] = ['cos', 'sin'].map(
    (name) => (times: number) => `${name}(${times}*atan2(y, x))`,
  );
  const r = '(x^2 + y^2)';
  const xx = `1 - (1.5*${cos(2)} + ${cos(4)})/${r} + 1.5*${cos(4)}/${r}^2`;
  const yy = `(${cos(4)} - 0.5*${cos(2)})/${r} - 1.5*${cos(4)}/${r}^2`;
  const xy = `1.5*${sin(4)}/${r}^2 - (0.5*${sin(2)} + ${sin(4)})/${r}`;
  return {
    kind: 'elasticity',
    ...MATERIAL,
    boundary: [
      ...symmetry([1, 'bottom'], [2, 'top']),
      { on: [[1, 'right']], kind: 'traction', value: [xx, xy] },
      { on: [[2, 'right']], kind: 'traction', value: [xy, yy] },
    ],
    exact: [
      `x + 2*x/${r} + 0.65*x*(x^2 - 3*y^2)*(1/${r}^2 - 1/${r}^3)`,
      `-0.3*y - 0.7*y/${r} + 0.65*y*(3*x^2 - y^2)*(1/${r}^2 - 1/${r}^3)`,
    ],
  };
}

/** A quarter of it, out to 4 each way, as two patches. */
export function plateWithHole(degree = 3): AnyDocument {
  const patches = [
    ruled(arc(0, 45), line([4, 0], [4, 4]), degree, [4, 2]),
    ruled(arc(45, 90), line([4, 4], [0, 4]), degree, [4, 2]),
  ];
  return posed(
    documentOf(patches, [
      {
        sides: [
          [1, 'top'],
          [2, 'bottom'],
        ],
      },
    ]),
    kirsch(),
  );
}

export function cook(degree = 3): AnyDocument {
  return posed(
    documentOf([ruled(line([0, 0], [0, 44]), line([48, 44], [48, 60]), degree, [4, 4])]),
    {
      kind: 'elasticity',
      ...MATERIAL,
      poisson: '1/3',
      boundary: [
        { on: [[1, 'left']], kind: 'displacement', value: ['0', '0'] },
        { on: [[1, 'right']], kind: 'traction', value: ['0', '1/16'] },
      ],
    },
  );
}

/** Three unit squares in an L, hung from the top and loaded at the end. */
export function bracket(degree = 3): AnyDocument {
  const squares = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([x, y]) =>
    ruled(line([x, y], [x, y + 1]), line([x + 1, y], [x + 1, y + 1]), degree, [2, 2]),
  );
  return posed(
    documentOf(squares, [
      {
        sides: [
          [1, 'right'],
          [2, 'left'],
        ],
      },
      {
        sides: [
          [1, 'top'],
          [3, 'bottom'],
        ],
      },
    ]),
    {
      kind: 'elasticity',
      ...MATERIAL,
      boundary: [
        { on: [[3, 'top']], kind: 'displacement', value: ['0', '0'] },
        { on: [[2, 'right']], kind: 'traction', value: ['0', '-6*y*(1 - y)'] },
      ],
    },
  );
}
