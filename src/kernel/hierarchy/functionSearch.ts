import { rowLength } from '../bspline/bernstein';
import { across, perAxis, type Axis, type Pair } from '../common/axis';
import type { Box } from '../common/box';
import { intList, type IntList } from '../common/growable';
import { LIMITS } from '../common/limits';
import { lastIndex, type TMesh } from '../tmesh/mesh';
import type { LevelFunctions } from './levelFunctions';

// Reused by every search: the lines on which to look for anchors, and the index box around those.
const nearLines = perAxis(() => new Int32Array(LIMITS.degree + 2));
const windowLines = perAxis(intList);
const windowBox = new Int32Array(4);

/** Finds the (p + 1)(q + 1) functions that are non-zero on an element of a suitable mesh. */
export class FunctionSearch {
  constructor(
    private readonly mesh: TMesh,
    private readonly ranks: Pair<Int32Array>,
    private readonly functions: LevelFunctions,
  ) {}

  /** Writes their numbers in anchor order. Their count is known, so the search widens until it has all. */
  write(element: Box, out: Int32Array, at: number): void {
    if (this.findOnNearLines(element, element[1], element[3], out, at)) return;
    const widest = lastIndex(this.mesh, 0) + lastIndex(this.mesh, 1);
    for (let extra = 0; !this.findInWindow(element, extra, out, at); extra = 2 * extra + 1) {
      if (extra > widest) throw new Error(`Element [${element}] has too few functions`);
    }
  }

  /**
   * Away from T-junctions, the anchors are where the lines nearest to the box cross. If (i, j) is not
   * its last corner, that cuts it into four elements. They share most functions, so one search serves all.
   */
  findOnNearLines(box: Box, i: number, j: number, out: Int32Array, at: number): boolean {
    const { functions, ranks } = this;
    const cuts = i < box[1] ? 1 : 0;
    const columns = this.listNearLines(box, 0, i, cuts);
    const rows = this.listNearLines(box, 1, j, cuts);
    const p = this.mesh.degree[0];
    const q = this.mesh.degree[1];
    // prettier-ignore
    const s = ranks[0][box[0]], t = ranks[1][box[2]], toS = ranks[0][i] - s, toT = ranks[1][j] - t;
    const size = (p + 1) * (q + 1);
    for (let row = 0; row <= q + cuts; row++) {
      // The first and the last of the elements, each way, that the function must be on.
      const bottom = row > q ? 1 : 0;
      const top = row > 0 ? cuts : 0;
      for (let column = 0; column <= p + cuts; column++) {
        const left = column > p ? 1 : 0;
        const right = column > 0 ? cuts : 0;
        const id = functions.at(columns[column], rows[row]);
        if (
          id < 0 ||
          !functions.holdsSpans(
            id,
            s + left * toS,
            s + right * toS,
            t + bottom * toT,
            t + top * toT,
          )
        )
          return false;
        // Where the first and the last are the same element, it is written twice.
        const low = at + 2 * bottom * size + (row - bottom) * (p + 1) + column;
        const high = at + 2 * top * size + (row - top) * (p + 1) + column;
        out[low + left * (size - 1)] = out[low + right * (size - 1)] = id;
        out[high + left * (size - 1)] = out[high + right * (size - 1)] = id;
      }
    }
    return true;
  }

  private listNearLines(box: Box, axis: Axis, middle: number, cuts: number): Int32Array {
    const found = nearLines[axis];
    const lines = this.mesh.lines[axis];
    const degree = this.mesh.degree[axis];
    const from = box[2 - 2 * axis];
    const to = box[3 - 2 * axis];
    const own = degree >> 1;
    found[own] = box[2 * axis];
    found[own + 1] = middle;
    found[own + 1 + cuts] = box[2 * axis + 1];
    for (let k = own - 1; k >= 0; k--) found[k] = lines.march(found[k + 1], -1, 1, from, to);
    for (let k = own + 2 + cuts; k <= degree + cuts; k++)
      found[k] = lines.march(found[k - 1], 1, 1, from, to);
    return found;
  }

  private findInWindow(element: Box, extra: number, out: Int32Array, at: number): boolean {
    const { functions } = this;
    this.openWindow(element, extra, 0);
    this.openWindow(element, extra, 1);
    const columns = this.listWindowLines(0);
    const rows = this.listWindowLines(1);
    const s = this.ranks[0][element[0]];
    const t = this.ranks[1][element[2]];
    const end = at + rowLength(this.mesh.degree);
    for (let row = 0; row < rows.length; row++) {
      const j = rows.data[row];
      for (let column = 0; column < columns.length; column++) {
        const id = functions.at(columns.data[column], j);
        if (id < 0 || !functions.holdsSpans(id, s, s, t, t)) continue;
        if (at === end) throw new Error(`Element [${element}] has too many functions`);
        out[at++] = id;
      }
    }
    return at === end;
  }

  private openWindow(element: Box, extra: number, axis: Axis): void {
    const lines = this.mesh.lines[axis];
    const degree = this.mesh.degree[axis];
    const steps = (degree >> 1) + extra;
    const from = element[2 * across(axis)];
    const to = element[2 * across(axis) + 1];
    windowBox[2 * axis] = lines.march(element[2 * axis], -1, steps, from, to);
    windowBox[2 * axis + 1] =
      lines.march(element[2 * axis + 1], 1, steps, from, to) - 1 + (degree & 1);
  }

  private listWindowLines(axis: Axis): IntList {
    const found = windowLines[axis];
    const lines = this.mesh.lines[axis];
    const from = windowBox[2 * across(axis)];
    const to = windowBox[2 * across(axis) + 1];
    found.length = 0;
    for (let line = windowBox[2 * axis]; line <= windowBox[2 * axis + 1]; line++) {
      if (lines.meets(line, from, to)) found.push(line);
    }
    return found;
  }
}
