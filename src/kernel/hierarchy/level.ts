import { rowLength } from '../bspline/bernstein';
import { perAxis, type Axis, type Pair } from '../common/axis';
import { boxAt, type Box } from '../common/box';
import { intList } from '../common/growable';
import { axisOf, type Side } from '../common/sides';
import { countUpTo } from '../common/sorted';
import { collectCells } from '../tmesh/cells';
import { extendedMesh } from '../tmesh/junctions';
import type { TMesh } from '../tmesh/mesh';
import { sideAnchorIndex } from '../tmesh/sideLines';
import { FunctionSearch } from './functionSearch';
import { LevelFunctions } from './levelFunctions';
import { spanRanks } from './nextLevel';
import { spreadFunctions } from './spreadFunctions';
import { wholeWindow, type Window } from './window';

/**
 * One mesh of the level sequence, whole or in a window. Its elements and functions exist
 * only where someone has asked for them. They are never renumbered, so hierarchies can share them.
 */
export class Level {
  extended: TMesh;
  ranks: Pair<Int32Array>;
  readonly functions: LevelFunctions;
  /** The index box of each element. */
  readonly boxes = intList();
  /** Each element's number on the level before, or -1. */
  readonly parents = intList();
  /** Two numbers for each element: its first child and the one after its last; 0, 0 until made. */
  readonly childRanges = intList();
  /** (p + 1)(q + 1) function numbers for each element that `functionsAt` has seen. */
  readonly localFunctions = intList();
  /** Until they are found: -1, or for the k-th of four quarters, -2 - k. */
  private readonly localStarts = intList();
  private search: FunctionSearch;
  private whole?: Window;

  constructor(
    public mesh: TMesh,
    private part?: Window,
  ) {
    this.extended = extendedMesh(mesh);
    this.ranks = perAxis((axis) => spanRanks(mesh.knots[axis]));
    this.functions = new LevelFunctions(mesh, this.ranks);
    this.search = new FunctionSearch(mesh, this.ranks, this.functions);
  }

  get isWhole(): boolean {
    return !this.part;
  }

  get window(): Window {
    return this.part ?? (this.whole ??= wholeWindow(this.mesh, this.ranks));
  }

  /** An index of `mesh`, on the whole level's index grid. */
  wholeIndex(axis: Axis, index: number): number {
    return this.part ? this.part.indices[axis][index] : index;
  }

  /** The other way; -1 outside the window. */
  ownIndex(axis: Axis, whole: number): number {
    if (!this.part) return whole;
    const index = countUpTo(this.part.indices[axis], whole) - 1;
    return this.part.indices[axis][index] === whole ? index : -1;
  }

  /** Moves to another window, which holds all the elements and functions. */
  widen(mesh: TMesh, part?: Window): void {
    const old = this.window.indices;
    [this.mesh, this.part, this.whole] = [mesh, part, undefined];
    const moved = perAxis((axis) =>
      Int32Array.from(old[axis], (whole) => this.ownIndex(axis, whole)),
    );
    this.extended = extendedMesh(mesh);
    this.ranks = perAxis((axis) => spanRanks(mesh.knots[axis]));
    const boxes = this.boxes.data;
    for (let at = 0; at < this.boxes.length; at++) boxes[at] = moved[(at >> 1) & 1][boxes[at]];
    this.functions.moveTo(mesh, this.ranks, moved);
    this.search = new FunctionSearch(mesh, this.ranks, this.functions);
  }

  get elementCount(): number {
    return this.parents.length;
  }

  /** Makes the elements that tile an index box. */
  addElements(within: Box, parent: number): void {
    const isHalved = parent >= 0 && within[1] - within[0] === 2 && within[3] - within[2] === 2;
    if (isHalved) this.addQuarters(within[0], within[2]);
    else collectCells(this.extended, within, this.boxes);
    const added = (this.boxes.length >> 2) - this.elementCount;
    const first = this.parents.extend(added);
    this.localStarts.extend(added);
    this.childRanges.extend(2 * added);
    const isQuartered =
      isHalved || (parent >= 0 && added === 4 && areQuarters(this.boxes.data, 4 * first));
    for (let element = first; element < first + added; element++) {
      this.parents.data[element] = parent;
      this.localStarts.data[element] = isQuartered ? first - element - 2 : -1;
    }
  }

  /** The usual children, which need no search: there is just one knot each way to cut on. */
  private addQuarters(i: number, j: number): void {
    let at = this.boxes.extend(16);
    const boxes = this.boxes.data;
    for (let quarter = 0; quarter < 4; quarter++, at += 4) {
      boxes[at] = i + (quarter & 1);
      boxes[at + 1] = boxes[at] + 1;
      boxes[at + 2] = j + (quarter >> 1);
      boxes[at + 3] = boxes[at + 2] + 1;
    }
  }

  indexBox(element: number): Box {
    return boxAt(this.boxes.data, element);
  }

  box(element: number): Box {
    // prettier-ignore
    const boxes = this.boxes.data, s = this.mesh.knots[0], t = this.mesh.knots[1], at = 4 * element;
    return [s[boxes[at]], s[boxes[at + 1]], t[boxes[at + 2]], t[boxes[at + 3]]];
  }

  /** In knot spans, like the areas of supports. */
  area(element: number): number {
    const boxes = this.boxes.data;
    const s = this.ranks[0];
    const t = this.ranks[1];
    const at = 4 * element;
    return (s[boxes[at + 1]] - s[boxes[at]]) * (t[boxes[at + 3]] - t[boxes[at + 2]]);
  }

  /** True for a function that is not zero on that side of the patch. */
  isOnSide(id: number, side: Side): boolean {
    return this.functions.corners.data[2 * id + axisOf(side)] === sideAnchorIndex(this.mesh, side);
  }

  /** Finds the functions of many elements, with room made for them at once. */
  findAll(elements: Int32Array): void {
    this.localFunctions.reserve(elements.length * rowLength(this.mesh.degree));
    for (let k = 0; k < elements.length; k++) this.functionsAt(elements[k]);
  }

  /** Where the element's functions start in `localFunctions`. */
  functionsAt(element: number): number {
    if (this.localStarts.data[element] < 0) this.findFunctions(element);
    return this.localStarts.data[element];
  }

  private findFunctions(element: number): void {
    const starts = this.localStarts.data;
    const size = rowLength(this.mesh.degree);
    const isFirstLevel = this.parents.data[element] < 0;
    const first = isFirstLevel ? 0 : element + Math.min(0, starts[element] + 2);
    const count = isFirstLevel ? this.elementCount : starts[element] < -1 ? 4 : 1;
    const start = this.localFunctions.extend(count * size);
    const out = this.localFunctions.data;
    if (isFirstLevel) {
      spreadFunctions(this.functions.rankBoxes.view(), this.boxes.view(), this.ranks, size, out);
    } else {
      // prettier-ignore
      const boxes = this.boxes.data, at = 4 * first, last = at + 4 * (count - 1);
      const all: Box = [boxes[at], boxes[last + 1], boxes[at + 2], boxes[last + 3]];
      if (
        count === 1 ||
        !this.search.findOnNearLines(all, boxes[at + 1], boxes[at + 3], out, start)
      ) {
        for (let k = 0; k < count; k++)
          this.search.write(this.indexBox(first + k), out, start + k * size);
      }
    }
    for (let k = 0; k < count; k++) starts[first + k] = start + k * size;
  }

  /** This level's functions that are non-zero on the element, active or not. */
  functionsOn(element: number): Int32Array {
    const start = this.functionsAt(element);
    return this.localFunctions.data.subarray(start, start + rowLength(this.mesh.degree));
  }
}

/** True when the four boxes from `at` on meet in one corner, and the lower two come first. */
function areQuarters(boxes: Int32Array, at: number): boolean {
  // prettier-ignore
  const s = boxes[at + 1], t = boxes[at + 3];
  for (let quarter = 0; quarter < 4; quarter++, at += 4) {
    if (boxes[at + 1 - (quarter & 1)] !== s || boxes[at + 3 - (quarter >> 1)] !== t) return false;
  }
  return true;
}
