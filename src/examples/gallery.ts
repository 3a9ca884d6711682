// Documents that show what the spaces can do.
import type { Box } from '../kernel/common/box';
import type { HastsDocument, SideCondition } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import { refineModelSingleLevel } from '../kernel/document/refine';
import type { ControlPoint } from '../kernel/space/surface';
import { onKnots, raised, shaped, withPartialLines } from './drafting';

function bell(distance: number, width: number): number {
  return Math.exp(-((distance / width) ** 2));
}

/** A square around (centre, centre) with its corners notched. */
function notchedSquare(centre: number, reach: number, notch: number): Box[] {
  const [low, high] = [centre - reach, centre + reach];
  return [
    [low, high, low + notch, high - notch],
    [low + notch, high - notch, low, high],
  ];
}

export function welcome(): HastsDocument {
  const mesh = withPartialLines(gridDocument([3, 3], [7, 7]), {
    vertical: [
      [5, 1, 6],
      [10, 1, 5],
    ],
    horizontal: [[10, 1, 6]],
  });
  const summit = 9 / 14;
  const landscape = (s: number, t: number): number =>
    0.36 * bell(Math.hypot(s - summit, t - summit), 0.27) +
    0.07 * Math.cos(1.6 * Math.PI * (s + 0.4 * t));
  return {
    ...raised(mesh, landscape),
    refined: [notchedSquare(summit, 3 / 14, 0), notchedSquare(summit, 2 / 14, 1 / 14)],
  };
}

export function localCrease(): HastsDocument {
  const sixths = [1, 2, 3, 4, 5].map((k) => k / 6);
  const mesh = withPartialLines(onKnots([3, 3], [sixths, [0.25, 0.5, 0.5, 0.5, 0.75]]), {
    horizontal: [
      [6, 1, 6],
      [8, 1, 6],
    ],
  });
  return raised(mesh, (s, t) => (0.32 - 0.16 * s) * (1 - Math.abs(2 * t - 1)) ** 1.5);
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
  const zero: SideCondition = { kind: 'dirichlet', value: '0' };
  return {
    ...halved(halved(patch)).document,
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
  const surface = raised(gridDocument([2, 2], [4, 4]), (s, t) => 0.3 * bell(Math.hypot(s, t), 0.6));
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
    const angle = Math.PI * (1.1 * s - 0.05);
    const radius = 0.35 + 0.4 * (1 - t) ** 2 + 0.08 * (1 - t) * Math.cos(4 * Math.PI * s);
    const weight = 1 + Math.sin(Math.PI * s) * Math.sin(Math.PI * t);
    return [-radius * Math.cos(angle), 1.2 * t, radius * Math.sin(angle), weight];
  });
  return { ...shell, refined: [[[0.25, 0.75, 0, 0.5]]] };
}
