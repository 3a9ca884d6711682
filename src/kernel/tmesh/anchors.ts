// An anchor is an index box: it has no width along an axis of odd degree, and one bay along an even one.
import { across, type Axis } from '../common/axis';
import type { Box } from '../common/box';
import { intList } from '../common/growable';
import { frameWidth, lastIndex, type TMesh } from './mesh';

/** The anchor whose lower-left corner is (i, j), if there is one. */
export function anchorAt(mesh: TMesh, i: number, j: number): Box | undefined {
  const { lines, degree } = mesh;
  const wide = 1 - (degree[0] & 1);
  const tall = 1 - (degree[1] & 1);
  if (
    Math.min(i, lastIndex(mesh, 0) - i - wide) < frameWidth(degree[0]) ||
    Math.min(j, lastIndex(mesh, 1) - j - tall) < frameWidth(degree[1]) ||
    !lines[0].covers(i, j, j + tall) ||
    !lines[1].covers(j, i, i + wide)
  ) {
    return undefined;
  }
  return [i, lines[0].march(i, 1, wide, j, j + tall), j, lines[1].march(j, 1, tall, i, i + wide)];
}

/** All anchors as a flat list of boxes, in anchor order. */
export function anchorsOf(mesh: TMesh): Int32Array {
  const anchors = intList();
  mesh.lines[1].forEach((j, from, to) => {
    for (let i = from; i <= to; i++) {
      const anchor = anchorAt(mesh, i, j);
      if (anchor) anchors.append(anchor);
    }
  });
  return anchors.toArray();
}

/** Writes an anchor's degree + 2 local indices along `axis`: lines that span its whole width. */
export function localIndices(mesh: TMesh, anchor: Box, axis: Axis, out: Int32Array, at = 0): void {
  const lines = mesh.lines[axis];
  const last = mesh.degree[axis] + 1;
  const side = last >> 1;
  const from = anchor[2 * across(axis)];
  const to = anchor[2 * across(axis) + 1];
  out[at + side] = anchor[2 * axis];
  out[at + last - side] = anchor[2 * axis + 1];
  for (let k = side - 1; k >= 0; k--) {
    out[at + k] = lines.march(out[at + k + 1], -1, 1, from, to);
    out[at + last - k] = lines.march(out[at + last - k - 1], 1, 1, from, to);
  }
}
