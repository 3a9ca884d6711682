import { across, type Axis } from '../common/axis';
import type { Box } from '../common/box';
import { intList, type IntList } from '../common/growable';
import { axisOf, SIDES } from '../common/sides';
import { countUpTo } from '../common/sorted';
import { lastIndex, type TMesh } from './mesh';

export function wholeIndexBox(mesh: TMesh): Box {
  return [0, lastIndex(mesh, 0), 0, lastIndex(mesh, 1)];
}

/** The lines of `axis` that have a point in the closed index box. */
export function linesMeeting(mesh: TMesh, axis: Axis, box: Box): number[] {
  const found: number[] = [];
  const other = 2 * across(axis);
  for (let line = box[2 * axis]; line <= box[2 * axis + 1]; line++) {
    if (mesh.lines[axis].meets(line, box[other], box[other + 1])) found.push(line);
  }
  return found;
}

/** The cell that holds the unit square whose lower-left corner is (i, j). */
export function cellAround({ lines }: TMesh, i: number, j: number): Box {
  return [
    lines[0].march(i + 1, -1, 1, j, j + 1),
    lines[0].march(i, 1, 1, j, j + 1),
    lines[1].march(j + 1, -1, 1, i, i + 1),
    lines[1].march(j, 1, 1, i, i + 1),
  ];
}

/** Appends the cells with parametric area that tile an index box, by lower-left corner: j, then i. */
export function collectCells(mesh: TMesh, box: Box, out: IntList): void {
  const inner: Box = [box[0], box[1] - 1, box[2], box[3] - 1];
  const columns = linesMeeting(mesh, 0, inner);
  for (const j of linesMeeting(mesh, 1, inner)) collectRow(mesh, columns, j, out);
}

function collectRow({ lines, knots }: TMesh, columns: number[], j: number, out: IntList): void {
  for (let k = 0; k < columns.length; k++) {
    const i = columns[k];
    if (!lines[0].covers(i, j, j + 1) || !lines[1].covers(j, i, i + 1)) continue;
    const right = lines[0].march(i, 1, 1, j, j + 1);
    const top = lines[1].march(j, 1, 1, i, i + 1);
    if (knots[0][i] === knots[0][right] || knots[1][j] === knots[1][top]) continue;
    const at = out.extend(4);
    out.data[at] = i;
    out.data[at + 1] = right;
    out.data[at + 2] = j;
    out.data[at + 3] = top;
  }
}

/** Index boxes of all cells with parametric area. Of an extended mesh: the Bézier elements. */
export function cellsOf(mesh: TMesh): Int32Array {
  const cells = intList();
  collectCells(mesh, wholeIndexBox(mesh), cells);
  return cells.toArray();
}

/** At least those of them that share area with a box of parameters. */
export function cellsAround(mesh: TMesh, box: Box): Int32Array {
  const [i0, i1, j0, j1] = SIDES.map((side) => countUpTo(mesh.knots[axisOf(side)], box[side]) - 1);
  const left = mesh.lines[0].march(i0 + 1, -1, 1, j0, j1);
  const bottom = mesh.lines[1].march(j0 + 1, -1, 1, i0, i1);
  const cells = intList();
  collectCells(mesh, [left, i1, bottom, j1], cells);
  return cells.view();
}

export function parameterBoxes({ knots }: TMesh, indexBoxes: Int32Array): Float64Array {
  const boxes = new Float64Array(indexBoxes.length);
  for (let at = 0; at < boxes.length; at++) boxes[at] = knots[(at >> 1) & 1][indexBoxes[at]];
  return boxes;
}
