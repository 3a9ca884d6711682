// Documents that show what the spaces can do.
import { refineModelSingleLevel } from '../kernel/changes/refine';
import type { Box } from '../kernel/common/box';
import type { HastsDocument } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import type { ControlPoint } from '../kernel/space/surface';
import { bell, onKnots, raised, shaped, SIXTHS, withPartialLines } from './drafting';

/** Two of the three lines on the knot t = 0.5 stop halfway, and the ridge sinks towards their end. */
export function localCrease(): HastsDocument {
  const mesh = withPartialLines(onKnots([3, 3], [SIXTHS, [0.25, 0.5, 0.5, 0.5, 0.75]]), {
    horizontal: [
      [6, 1, 7],
      [8, 1, 7],
    ],
  });
  const ridge = (s: number): number => 0.16 * Math.max(0, 1 - (s / 0.65) ** 2);
  return raised(mesh, (s, t) => 0.1 * Math.sin(Math.PI * s) + (t === 0.5 ? ridge(s) : 0));
}

/** Radii 1 and 2; s runs outward and t along the arcs. */
export function quarterAnnulus(): HastsDocument {
  const arc: ControlPoint[] = [
    [1, 0, 0, 1],
    [1, 1, 0, Math.SQRT1_2],
    [0, 1, 0, 1],
  ];
  const controlPoints = arc.flatMap(([x, y, z, w]) =>
    [1, 1.5, 2].map((radius): ControlPoint => [radius * x, radius * y, z, w]),
  );
  const halved = (model: Model): Model => refineModelSingleLevel(model, { kind: 'all' }).model;
  const patch = new Model({ ...gridDocument([2, 2], [1, 1]), controlPoints });
  const zero = { kind: 'dirichlet', value: '0' } as const;
  return {
    ...(halved(halved(patch)).document as HastsDocument),
    problem: {
      diffusivity: '1',
      velocity: ['0', '0'],
      source: 'x * y * (32 * (x^2 + y^2) - 60)',
      sides: { left: zero, right: zero, bottom: zero, top: zero },
      exact: 'x * y * (x^2 + y^2 - 1) * (4 - x^2 - y^2)',
    },
  };
}

export function deepCorner(): HastsDocument {
  const refined = Array.from({ length: 15 }, (_, level): Box[] => {
    const side = 0.5 ** (level + 1);
    return [[0, side, 0, side]];
  });
  const surface = raised(
    gridDocument([2, 2], [4, 4]),
    (s, t) => 0.25 * (1 - bell(Math.hypot(s, t), 0.7)),
  );
  return { ...surface, refined };
}

export function mixedDegree(): HastsDocument {
  const mesh = withPartialLines(gridDocument([5, 4], [8, 6]), {
    vertical: [
      [8, 1, 7],
      [12, 1, 7],
    ],
  });
  const shell = shaped(mesh, (s, t) => {
    const angle = Math.PI * s;
    const radius = 0.35 + 0.3 * (1 - t) ** 2;
    const weight = 1 + 0.5 * Math.sin(Math.PI * s) * Math.sin(Math.PI * t);
    return [-radius * Math.cos(angle), 1.2 * t, radius * Math.sin(angle), weight];
  });
  return { ...shell, refined: [[[0.25, 0.75, 0, 0.5]]] };
}
