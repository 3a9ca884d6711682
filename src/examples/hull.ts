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
  [[14, 0, 0], [11, 0, 0], [11, 0, 5], [16, 0, 10], [0, 0, 10], [0, 0, 12], [0, 0, 20]],
  [[16, 0, 0], [13, 1, 0], [13, 1.5, 5], [17, 1, 10], [0, 13, 10], [0, 15, 13], [0, 15, 20]],
  [[26, 0, 0], [26, 2, 0], [24, 3, 3], [22, 4, 9], [8, 15, 9], [6, 16, 13], [6, 16, 20]],
  [[50, 0, 0], [50, 3, 0], [50, 8, 0], [48, 13, 2], [44, 16, 6], [40, 16, 12], [38, 16, 20]],
  midshipSection(72),
  midshipSection(98),
  midshipSection(124),
  // The midship section again, on the knots of the bow.
  [[148, 0, 0], [148, 11 / 3, 0], [148, 26 / 3, 0], [148, 14, 0], [148, 16, 2], [150, 16, 7], [154, 16, 13], [158, 16, 20]],
  [[178, 0, 0], [178, 2, 0], [178, 4, 0], [178, 5, 4], [178, 4, 9], [180, 6, 13], [184, 11, 18], [188, 15, 22]],
  [[188, 0, 0], [194, 1, 0], [204, 3.5, 1], [206, 4, 9], [192, 0.5, 8], [195, 1, 14], [202, 4, 20], [206, 6, 24]],
  // The stem profile, with the bulb.
  [[190, 0, 0], [196, 0, 0], [206, 0, 1], [208, 0, 9], [193, 0, 8], [196, 0, 14], [203, 0, 20], [207, 0, 24]],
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
