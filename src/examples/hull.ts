// Half a container ship, in metres: x from stern to bow, y to port, z up from the keel.
// Every vertical line of the mesh is whole, so each column of control points is a cubic curve
// from keel to deck on its own knots, and the surface blends these curves along the ship.
import type { HastsDocument } from '../kernel/document/document';
import { gridDocument, meshOf } from '../kernel/document/meshFields';
import type { ControlPoint, Point3 } from '../kernel/space/surface';
import { anchorsOf } from '../kernel/tmesh/anchors';
import { withPartialLines } from './drafting';

/** Flat bottom, bilge and wall side. */
function midshipSection(x: number): Point3[] {
  return [
    [x, 0, 0],
    [x, 11, 0],
    [x, 16, 0],
    [x, 16, 7],
    [x, 16, 20],
  ];
}

// prettier-ignore
const COLUMNS: readonly (readonly Point3[])[] = [
  // The stern profile: skeg, propeller aperture, overhang and transom.
  [[13, 0, 0], [11, 0, 1.5], [10, 0, 5], [17, 0, 9.5], [1, 0, 10], [0, 0, 12], [-1, 0, 20]],
  [[16, 0, 0], [13, 1, 1], [12, 1.5, 5], [18, 1.5, 9.5], [1, 12, 10], [0, 15, 13], [-1, 15, 20]],
  [[28, 0, 0], [27, 1.5, 0], [26, 3, 3], [24, 4, 8], [10, 14.5, 8.5], [7, 16, 13], [5, 16, 20]],
  [[52, 0, 0], [52, 2.5, 0], [52, 6.5, 0], [50, 11.5, 2], [45, 16, 6], [40, 16, 12], [38, 16, 20]],
  midshipSection(76),
  midshipSection(96),
  midshipSection(116),
  // The midship section again, on the knots of the bow, so that the midbody is exactly parallel.
  [[134, 0, 0], [134, 11 / 3, 0], [134, 83 / 9, 0], [135, 13.6, 0.56], [137, 15.4, 2.24], [142, 16, 5.6], [148, 16, 13.5], [152, 16, 20]],
  [[172, 0, 0], [172, 1.5, 0], [173, 4, 0.3], [174, 5.5, 4], [175, 5, 9], [178, 7, 13], [183, 12, 18], [187, 15.5, 21.5]],
  [[186, 0, 0], [194, 1.2, 0.4], [206, 3.6, 1.5], [208, 4.2, 10], [191, 0.6, 8], [196, 1.2, 14], [203, 3.5, 20], [207, 6, 24]],
  // The stem profile, with the bulb.
  [[190, 0, 0], [196, 0, 0.4], [206, 0, 1.5], [208, 0, 10], [192, 0, 8], [196, 0, 14], [203, 0, 20], [207, 0, 24]],
];

export function hull(): HastsDocument {
  const mesh = withPartialLines(gridDocument([3, 3], [8, 5]), {
    horizontal: [
      [5, 1, 6],
      [5, 10, 15],
      [6, 1, 6],
      [6, 10, 15],
      [8, 10, 15],
    ],
  });
  // Anchors come row by row from the keel up, so each takes the next point of its column.
  const anchors = anchorsOf(meshOf(mesh));
  const unused = COLUMNS.map((column) => [...column]);
  const controlPoints = Array.from({ length: anchors.length / 4 }, (_, id): ControlPoint => [
    ...unused[anchors[4 * id] - anchors[0]].shift()!,
    1,
  ]);
  return { ...mesh, controlPoints, mirrored: true };
}
