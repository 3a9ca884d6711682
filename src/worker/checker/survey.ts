// An extraction, gone through once, so that anything in it can be looked up by its number in the file.
import type { BezierElement, BezierMesh } from '../../kernel/bezier/bezierMesh';
import type { Pair } from '../../kernel/common/axis';
import { intList } from '../../kernel/common/growable';

export class Survey {
  /** From an element's number to its position in the mesh, and back. */
  readonly positions: Int32Array;
  readonly numbers: Int32Array;
  /** By element number. -1 and NaN stand for what the file does not say. */
  readonly levels: Int32Array;
  readonly patches: Int32Array;
  readonly degrees: Uint8Array;
  readonly boxes: Float64Array;
  private readonly ranges: Int32Array;
  private readonly functions: Int32Array;
  private readonly supportStarts: Int32Array;
  private readonly supports: Int32Array;

  constructor(readonly mesh: BezierMesh) {
    const { elementCount: count, functionCount } = mesh;
    this.positions = mesh.fileOrder?.() ?? new Int32Array(count).map((_, k) => k);
    this.numbers = new Int32Array(count);
    this.positions.forEach((position, number) => (this.numbers[position] = number));
    [this.levels, this.patches] = [new Int32Array(count), new Int32Array(count)];
    this.degrees = new Uint8Array(2 * count);
    this.boxes = new Float64Array(4 * count).fill(NaN);
    this.ranges = new Int32Array(2 * count);
    const functions = intList();
    this.numbers.forEach((number, position) => {
      const element = mesh.element(position);
      this.levels[number] = element.level ?? -1;
      this.patches[number] = element.patch ?? -1;
      this.degrees.set(element.degree, 2 * number);
      if (element.box) this.boxes.set(element.box, 4 * number);
      const at = functions.extend(element.count);
      functions.data.set(element.functions.subarray(0, element.count), at);
      this.ranges.set([at, at + element.count], 2 * number);
    });
    this.functions = functions.view();

    const starts = (this.supportStarts = new Int32Array(functionCount + 1));
    for (const number of this.functions) starts[number + 1]++;
    for (let k = 0; k < functionCount; k++) starts[k + 1] += starts[k];
    const next = starts.slice();
    this.supports = new Int32Array(this.functions.length);
    for (let element = 0; element < count; element++) {
      for (const number of this.functionsOn(element)) this.supports[next[number]++] = element;
    }
  }

  get hasBoxes(): boolean {
    return !this.boxes.some(Number.isNaN);
  }

  element(number: number): BezierElement {
    return this.mesh.element(this.positions[number]);
  }

  degreeOf(element: number): Pair<number> {
    return [this.degrees[2 * element], this.degrees[2 * element + 1]];
  }

  functionsOn(element: number): Int32Array {
    return this.functions.subarray(this.ranges[2 * element], this.ranges[2 * element + 1]);
  }

  /** The elements that list a function, ascending. */
  supportOf(number: number): Int32Array {
    return this.supports.subarray(this.supportStarts[number], this.supportStarts[number + 1]);
  }
}

export type ItemKind = 'element' | 'function';

/** By its position in the file, from 0. */
export interface Item {
  readonly kind: ItemKind;
  readonly number: number;
}
