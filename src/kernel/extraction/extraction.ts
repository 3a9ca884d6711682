import { Restriction, rowLength } from '../bspline/bernstein';
import { addNet, writeRow } from '../bspline/factoredRows';
import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { OnLevel } from '../hierarchy/levelSequence';
import { Frame } from './frame';
import { Truncation } from './truncation';

export type BasisKind = 'hierarchical' | 'truncated';

/** One element's extraction. The arrays are longer than their contents, and are reused. */
export interface ExtractedElement {
  readonly level: number;
  readonly box: Box;
  /** How many functions are non-zero on the element. */
  readonly count: number;
  /** Its row of the IEN array: ascending positions in the basis. */
  readonly functions: Int32Array;
  /** A row of (p + 1)(q + 1) Bernstein coefficients for each function, s fastest. */
  readonly operator: Float64Array;
  /** The Bézier control points as four such rows: wx, wy, wz and w. */
  readonly net: Float64Array;
}

/**
 * The Bézier extraction of a hierarchy, expanded on demand: it stores no operator. It keeps the
 * frames of the last element's ancestors, so going through the elements in order is cheap.
 */
export class Extraction {
  readonly degree: Pair<number>;
  readonly elementCount: number;
  readonly functionCount: number;
  private readonly size: number;
  private readonly frames: Frame[] = [];
  private readonly restriction: Restriction;
  private readonly truncation: Truncation;
  private readonly operator: Float64Array;

  /** `points` holds (wx, wy, wz, w) for each level-1 function. */
  constructor(
    readonly hierarchy: Hierarchy,
    private readonly points: Float64Array,
    readonly basis: BasisKind,
  ) {
    this.degree = hierarchy.degree;
    this.elementCount = hierarchy.elementCount;
    this.functionCount = hierarchy.functionCount;
    const size = (this.size = rowLength(this.degree));
    for (let level = 0; level < hierarchy.levels.length; level++) {
      this.frames.push(new Frame(hierarchy.sequence.level(level), level, this.frames.at(-1)));
    }
    this.restriction = new Restriction(this.degree);
    this.truncation = new Truncation(hierarchy);
    this.operator = new Float64Array(hierarchy.levels.length * size * size);
  }

  /** The active element at a position in the hierarchy's list. Valid until the next call. */
  element(position: number): ExtractedElement {
    return this.elementOn(this.hierarchy.element(position));
  }

  elementOn({ level, id }: OnLevel): ExtractedElement {
    const frame = this.load(level, id);
    const { box, count, functions, net } = frame;
    const operator = this.basis === 'hierarchical' ? frame.rows : this.truncatedOperator(frame);
    return { level, box, count, functions, operator, net };
  }

  /** An element's frame, linked to its ancestors', with no operator expanded. Valid as long. */
  frameOn({ level, id }: OnLevel): Frame {
    return this.load(level, id);
  }

  private truncatedOperator(frame: Frame): Float64Array {
    const { operator } = this;
    if (frame.inherited > 0) frame.basis.toBernstein().apply(frame.rows, frame.inherited, operator);
    this.writeOwnRows(frame, operator);
    return operator;
  }

  private load(number: number, element: number): Frame {
    const frame = this.frames[number];
    if (frame.element === element) return frame;
    const { basis } = frame;
    basis.load(element);
    frame.element = element;
    frame.box = basis.level.box(element);
    frame.count = 0;
    if (number === 0) {
      // Geometry comes from the level-1 functions, whether or not they are still active.
      addNet(basis, 0, this.size, this.points, frame.net.fill(0), 0);
    } else {
      this.inherit(this.load(number - 1, basis.level.parents.data[element]), frame);
    }

    frame.inherited = frame.count;
    const { position } = this.hierarchy.levels[number];
    for (let local = 0; local < this.size; local++) {
      const own = position[basis.ids[local]];
      if (own < 0) continue;
      frame.active[frame.count - frame.inherited] = local;
      frame.functions[frame.count++] = own;
    }
    if (this.basis === 'hierarchical') this.writeOwnRows(frame, frame.rows);
    return frame;
  }

  private inherit(parent: Frame, frame: Frame): void {
    this.restriction.aim(parent.box, frame.box);
    this.restriction.apply(parent.net, 4, frame.net);
    if (this.basis === 'truncated') return this.truncation.carry(parent, frame);
    this.restriction.apply(parent.rows, parent.count, frame.rows);
    for (; frame.count < parent.count; frame.count++) {
      frame.functions[frame.count] = parent.functions[frame.count];
    }
  }

  private writeOwnRows({ basis, active, inherited, count }: Frame, out: Float64Array): void {
    for (let row = inherited; row < count; row++) {
      writeRow(basis, active[row - inherited], out, row * this.size);
    }
  }
}
