import type { Axis, Pair } from '../kernel/common/axis';
import type { Junction } from '../kernel/tmesh/junctions';
import type { Direction } from '../kernel/tmesh/lines';
import type { MeshPicture } from '../pictures/meshPicture';

export function junctionCount({ junctions }: MeshPicture): number {
  return junctions.length / 6;
}

export function junctionAt({ junctions }: MeshPicture, number: number): Junction {
  const at = 6 * number;
  return {
    axis: junctions[at] as Axis,
    line: junctions[at + 1],
    at: junctions[at + 2],
    direction: junctions[at + 3] as Direction,
    faceEnd: junctions[at + 4],
    edgeEnd: junctions[at + 5],
  };
}

/** Its vertical and its horizontal T-junction. Their two lines give the point where they meet. */
export function violationAt(mesh: MeshPicture, number: number): Pair<Junction> {
  return [
    junctionAt(mesh, mesh.violations[2 * number]),
    junctionAt(mesh, mesh.violations[2 * number + 1]),
  ];
}
