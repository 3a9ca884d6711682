import { Restriction, rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { Level } from '../hierarchy/level';
import type { OnLevel } from '../hierarchy/levelSequence';
import type { Frame } from './frame';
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
  private readonly frames: Frame[];
  private readonly restriction: Restriction;
  private readonly truncation: Truncation;
  /** The Bernstein rows of one element's own level. */
  private readonly ownRows: Float64Array;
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
    this.frames = hierarchy.levels.map((_, level) => ({
      element: -1,
      box: [0, 0, 0, 0],
      count: 0,
      functions: new Int32Array((level + 1) * size),
      rows: new Float64Array((level + 1) * size * size),
      net: new Float64Array(4 * size),
    }));
    this.restriction = new Restriction(this.degree);
    this.truncation = new Truncation(hierarchy);
    this.ownRows = new Float64Array(size * size);
    this.operator = new Float64Array(hierarchy.levels.length * size * size);
  }

  /** The active element at a position in the hierarchy's list. Valid until the next call. */
  element(position: number): ExtractedElement {
    return this.elementOn(this.hierarchy.element(position));
  }

  elementOn({ level, id }: OnLevel): ExtractedElement {
    const { box, count, functions, rows, net } = this.load(level, id);
    if (this.basis === 'hierarchical') return { level, box, count, functions, operator: rows, net };

    const { size, ownRows, operator } = this;
    this.writeOwnRows(this.hierarchy.sequence.level(level), id);
    operator.fill(0, 0, count * size);
    for (let row = 0; row < count * size; row += size) {
      for (let local = 0; local < size; local++) {
        const coefficient = rows[row + local];
        if (coefficient === 0) continue;
        for (let k = 0; k < size; k++) operator[row + k] += coefficient * ownRows[local * size + k];
      }
    }
    return { level, box, count, functions, operator, net };
  }

  private load(number: number, element: number): Frame {
    const frame = this.frames[number];
    if (frame.element === element) return frame;
    const level = this.hierarchy.sequence.level(number);
    frame.element = element;
    frame.box = level.box(element);
    frame.count = 0;
    if (number === 0) {
      this.writeRootNet(level, frame);
    } else {
      const parent = this.load(number - 1, level.parents.data[element]);
      this.restriction.aim(parent.box, frame.box);
      this.restriction.apply(parent.net, 4, frame.net);
      if (this.basis === 'truncated') {
        this.truncation.carry(number, parent, frame);
      } else {
        this.restriction.apply(parent.rows, parent.count, frame.rows);
        for (; frame.count < parent.count; frame.count++) {
          frame.functions[frame.count] = parent.functions[frame.count];
        }
      }
    }
    this.addOwnFunctions(number, level, frame);
    return frame;
  }

  private addOwnFunctions(number: number, level: Level, frame: Frame): void {
    const { size } = this;
    const { position } = this.hierarchy.levels[number];
    const start = level.functionsAt(frame.element);
    for (let local = 0; local < size; local++) {
      const id = level.localFunctions.data[start + local];
      if (position[id] < 0) continue;
      const at = frame.count * size;
      if (this.basis === 'hierarchical') {
        writeRow(level, frame.element, id, frame.rows, at);
      } else {
        for (let k = 0; k < size; k++) frame.rows[at + k] = k === local ? 1 : 0;
      }
      frame.functions[frame.count++] = position[id];
    }
  }

  private writeOwnRows(level: Level, element: number): void {
    const start = level.functionsAt(element);
    for (let local = 0; local < this.size; local++) {
      writeRow(
        level,
        element,
        level.localFunctions.data[start + local],
        this.ownRows,
        local * this.size,
      );
    }
  }

  /** Geometry comes from the level-1 functions, whether or not they are still active. */
  private writeRootNet(level: Level, { element, net }: Frame): void {
    const { size, ownRows, points } = this;
    this.writeOwnRows(level, element);
    net.fill(0);
    level.functionsOn(element).forEach((id, local) => {
      for (let coordinate = 0; coordinate < 4; coordinate++) {
        const value = points[4 * id + coordinate];
        for (let k = 0; k < size; k++)
          net[coordinate * size + k] += value * ownRows[local * size + k];
      }
    });
  }
}

/** A function's row on an element of its own level: the outer product of two shared rows. */
function writeRow(level: Level, element: number, id: number, out: Float64Array, at: number): void {
  const { factors, factorOf } = level.functions;
  const boxes = level.boxes.data;
  const rowS = factors[0].rowOver(
    factorOf.data[2 * id],
    boxes[4 * element],
    boxes[4 * element + 1],
  );
  const rowT = factors[1].rowOver(
    factorOf.data[2 * id + 1],
    boxes[4 * element + 2],
    boxes[4 * element + 3],
  );
  const alongS = factors[0].rows.data;
  const alongT = factors[1].rows.data;
  for (let j = 0; j <= factors[1].degree; j++) {
    const scale = alongT[rowT + j];
    for (let i = 0; i <= factors[0].degree; i++) out[at++] = scale * alongS[rowS + i];
  }
}
