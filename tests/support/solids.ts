// Closed shapes whose measures are known.
import type { AnyDocument, HastsDocument, PatchFields } from '../../src/kernel/document/document';

const W = Math.SQRT1_2;
const CIRCLE = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [1, 0],
];
const CIRCLE_KNOTS = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1];

/** A quadratic profile of (radius, height), with weights 1 and W in turn, turned about z. */
function turned(profile: number[][], t: number[]): HastsDocument {
  const controlPoints = profile.flatMap(([r, z], j) =>
    CIRCLE.map(([x, y], i) => [r * x, r * y, z, W ** ((i % 2) + (j % 2))] as const),
  );
  return {
    format: 'hasts',
    version: 1,
    degree: [2, 2],
    knots: { s: CIRCLE_KNOTS, t },
    controlPoints,
  };
}

/** Of radius 1. */
export const SPHERE = turned(
  [
    [0, -1],
    [1, -1],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  [0, 0, 0, 0.5, 0.5, 1, 1, 1],
);
/** Of radii 2 and 1. */
export const TORUS = turned(
  CIRCLE.map(([x, z]) => [2 + x, z]),
  CIRCLE_KNOTS,
);
/** Of radius 2 and height 3. */
export const CYLINDER = turned(
  [
    [2, 0],
    [2, 1],
    [2, 3],
  ],
  [0, 0, 0, 1, 1, 1],
);

/** 1 by 2 by 3, in six patches that are not joined. Opposite ones face the same way, the first inward. */
export const BRICK: AnyDocument = {
  format: 'hasts',
  version: 2,
  patches: [0, 1, 2, 3, 4, 5].map((face): PatchFields => {
    const controlPoints = [0, 1, 2, 3].map((corner) => {
      const along = [face & 1, corner & 1, corner >> 1];
      const [x, y, z] = [0, 1, 2].map((k) => (k + 1) * along[(k + (face >> 1)) % 3]);
      return [x, y, z, 1] as const;
    });
    return { degree: [1, 1], knots: { s: [0, 0, 1, 1], t: [0, 0, 1, 1] }, controlPoints };
  }),
};
