import { cook, plateWithHole, thickRing } from '../../examples/solved';
import type { Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import type { AnyDocument, HastsDocument, SegmentRow } from '../../kernel/document/document';
import { gridDocument } from '../../kernel/document/meshFields';
import { Model } from '../../kernel/document/model';
import type { PatchProblem } from '../../kernel/document/problem';
import { cartesian } from '../../kernel/space/surface';
import { checkProblemName, PROBLEMS, type ProblemName } from '../settings';
import { BUILT_IN_FORMULAS } from './builtIn';

/** The problem's own mesh and geometry. That of `document` comes with formulas to start from. */
export function startingDocument(problem: ProblemName, degree = 3): AnyDocument {
  checkProblemName(problem);
  const grid = { ...gridDocument([degree, degree], [8, 8]), title: PROBLEMS[problem].title };
  switch (problem) {
    case 'poisson-sine':
      return grid;
    case 'document':
      return { ...grid, problem: BUILT_IN_FORMULAS['poisson-sine'] as PatchProblem };
    case 'thick-ring':
    case 'plate-with-hole':
      if (degree < 2) throw new HastsError(`The circle in "${problem}" needs degree 2 or more.`);
      return {
        ...(problem === 'thick-ring' ? thickRing : plateWithHole)(degree),
        title: grid.title,
      };
    case 'cook':
      return { ...cook(degree), title: grid.title };
    case 'skew':
      return { ...grid, ...outflowMesh(degree) };
    case 'patch':
      return withGeometry({ ...grid, ...outflowMesh(degree), refined: [[[0, 0.5, 0, 0.5]]] }, bend);
    case 'l-shape': {
      const crease = Array<number>(degree).fill(0.5);
      const s = openKnots(degree, [1 / 8, 1 / 4, 3 / 8, ...crease, 5 / 8, 3 / 4, 7 / 8]);
      const t = openKnots(degree, [1 / 4, 1 / 2, 3 / 4]);
      return withGeometry({ ...grid, knots: { s, t } }, lShape);
    }
  }
}

function openKnots(degree: number, interior: number[]): number[] {
  return [...Array<number>(degree + 1).fill(0), ...interior, ...Array<number>(degree + 1).fill(1)];
}

/**
 * A 6 x 6 grid whose last column and last row of cells are cut in four. The cuts across a side
 * are partial lines, and end in T-junctions. Near the corner between the two sides the extensions
 * of those T-junctions would cross, so the cuts there are whole lines.
 */
function outflowMesh(degree: number): Pick<HastsDocument, 'knots' | 'segments'> {
  const cells = 6;
  const interior = Array.from({ length: 2 * cells - 1 }, (_, k) => (k + 1) / (2 * cells));
  const knots = openKnots(degree, interior);
  const stripStart = degree + 2 * cells - 1;
  // Each level adds an extension half as long as the last, so all of them make twice the first.
  const reach = 2 * Math.ceil(degree / 2);
  const rows = interior.map((_, k): SegmentRow => {
    const line = degree + 2 + k;
    const isPartial = k % 2 === 0 && line < stripStart - reach;
    return [line, isPartial ? stripStart : 1, knots.length];
  });
  return { knots: { s: knots, t: knots }, segments: { vertical: rows, horizontal: rows } };
}

type PlaneMap = (s: number, t: number) => Pair<number>;

/** Puts each control point at the image of its Greville point, which is exact for bilinear pieces. */
function withGeometry(document: HastsDocument, map: PlaneMap): HastsDocument {
  const grevillePoints = cartesian(new Model(document).patches[0].net.points);
  return { ...document, controlPoints: grevillePoints.map(([s, t]) => [...map(s, t), 0, 1]) };
}

const bend: PlaneMap = (s, t) => [s + 0.4 * t * (1 - t), t + 0.3 * s * s];

/** The square [-1, 1]^2 less its lower right quarter. The re-entrant corner is at (0.5, 0). */
const lShape: PlaneMap = (s, t) => {
  const fromCrease = Math.abs(2 * s - 1);
  const alongArm = fromCrease - t * (1 - fromCrease);
  return s >= 0.5 ? [alongArm, t] : [-t, -alongArm];
};
