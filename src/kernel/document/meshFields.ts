// Between a document's mesh fields and the kernel's mesh.
import { AXIS_NAMES, LINE_NAMES, perAxis, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { cartesian, type Surface } from '../space/surface';
import { buildMesh, gridMesh, sideIndices, uniformKnots, type TMesh } from '../tmesh/mesh';
import { checkDegree, checkKnotCounts } from '../tmesh/validity';
import type { HastsDocument, PatchFields, SegmentRow, SegmentRows } from './document';

export type MeshFields = Pick<PatchFields, 'degree' | 'knots' | 'segments'>;

export function knotsOf({ knots }: MeshFields): Pair<Float64Array> {
  return perAxis((axis) => Float64Array.from(knots[AXIS_NAMES[axis]]));
}

export function meshOf(fields: MeshFields): TMesh {
  const { degree, segments } = fields;
  const vectors = knotsOf(fields);
  if (!segments) return gridMesh(degree, vectors);
  return buildMesh(degree, vectors, (axis, add) => {
    for (const [line, from, to] of segments[LINE_NAMES[axis]]) add(line - 1, from - 1, to - 1);
  });
}

/** The lines at the sides are whole anyway, and are left out. */
export function segmentRows(mesh: TMesh): SegmentRows {
  const [vertical, horizontal] = perAxis((axis) => {
    const [low, high] = sideIndices(mesh, axis);
    const rows: SegmentRow[] = [];
    mesh.lines[axis].forEach((line, from, to) => {
      if (low < line && line < high) rows.push([line + 1, from + 1, to + 1]);
    });
    return rows;
  });
  return { vertical, horizontal };
}

export function meshFields(mesh: TMesh): MeshFields {
  const [s, t] = mesh.knots.map((knots) => Array.from(knots));
  return { degree: mesh.degree, knots: { s, t }, segments: segmentRows(mesh) };
}

export function surfaceFields({
  blending,
  points,
}: Surface): MeshFields & Pick<PatchFields, 'controlPoints'> {
  return { ...meshFields(blending.mesh), controlPoints: cartesian(points) };
}

/** The flat unit square on a uniform grid of `size` elements. */
export function gridDocument(degree: Pair<number>, size: Pair<number>): HastsDocument {
  perAxis((axis) => checkDegree(degree[axis], axis));
  if (!size.every((count) => Number.isInteger(count) && count >= 1)) {
    throw new HastsError(
      `A grid needs a whole number of elements each way, not ${size.join(' x ')}.`,
    );
  }
  checkKnotCounts(...perAxis((axis) => size[axis] + 2 * degree[axis] + 1));
  const [s, t] = perAxis((axis) => uniformKnots(degree[axis], size[axis]));
  return { format: 'hasts', version: 1, degree, knots: { s, t } };
}
