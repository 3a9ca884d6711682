import type { AnyDocument } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import type { StartingShape } from './catalogue';
import { arc, line, revolved, type Curve } from './conics';
import { shaped } from './drafting';
import { hull } from './hull';

const ring: Curve = arc(0, 360, 4).map(([x, y, weight]) => [2.5 + x, y, weight]);

const SHAPES: Record<StartingShape, () => AnyDocument> = {
  Plane: () => shaped(gridDocument([3, 3], [5, 3]), (s, t) => [10 * s, 6 * t, 0, 1]),
  Cylinder: () => revolved(line([1, 0], [1, 3]), 3, 2),
  Sphere: () => revolved(arc(-90, 90, 2), 3, 2),
  Torus: () => revolved(ring, 3, 1),
  Hull: () => ({ ...hull(), units: 'm' }),
};

export function startingShape(name: StartingShape): AnyDocument {
  return { ...SHAPES[name](), title: name };
}
