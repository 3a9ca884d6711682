import type { BezierMesh, Face, Rounding } from '../../bezier/bezierMesh';
import type { Box } from '../../common/box';
import { formatCount, formatNumber } from '../../common/words';

export interface Check {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  /** A sentence or two, with the numbers. */
  readonly detail: string;
  /** Where in parameter space a failure is at its worst. */
  readonly place?: Box;
  /** The patch of `place`, from 1, where there are several. */
  readonly patch?: number;
  /** Of a failure, the worst first: positions in the extraction's file, from 0. */
  readonly elements?: number[];
  readonly functions?: number[];
}

/** Its elements are positions in the mesh that was checked. */
export type Finding = Pick<Check, 'outcome' | 'detail' | 'elements' | 'functions'>;

/** Told what share of a check is done. */
export type Progress = (share: number) => void;
/** Told the order of continuity found across each inner face: -1 for a jump. */
export type EdgeListener = (face: Face, order: number) => void;

/** What arithmetic may leave of a quantity of size 1 that should vanish. */
export const ROUNDING = 1e-11;
/** No more elements or functions are listed. */
const MOST_LISTED = 1_000;
const EXACT = { coefficient: 0, point: 0, parameter: 0 };

export function roundingIn(mesh: BezierMesh): Required<Rounding> {
  return mesh.rounding ? { ...EXACT, ...mesh.rounding } : EXACT;
}

export function skipped(detail: string): Finding {
  return { outcome: 'skipped', detail };
}

export function passed(detail: string): Finding {
  return { outcome: 'passed', detail };
}

export function forEachElement<Mesh extends BezierMesh>(
  mesh: Mesh,
  progress: Progress | undefined,
  visit: (element: ReturnType<Mesh['element']>, position: number) => void,
): void {
  for (let position = 0; position < mesh.elementCount; position++) {
    if (position % 1024 === 0) progress?.(position / mesh.elementCount);
    visit(mesh.element(position) as ReturnType<Mesh['element']>, position);
  }
}

/** Collects errors. One who has a part in several, as an element with all its edges, ranks by their sum. */
export class Faults {
  private largest = 0;
  private readonly elements = new Map<number, number>();
  private readonly functions = new Map<number, number>();

  /** Returns whether the error is beyond the tolerance. */
  measure(error: number, tolerance: number): boolean {
    // NaN compares false with everything, and must not pass for a small error.
    const size = Number.isNaN(error) ? Infinity : Math.abs(error);
    if (size > this.largest) this.largest = size;
    return size > tolerance;
  }

  blame(error: number, elements: Iterable<number>, functions: Iterable<number> = []): void {
    const size = Number.isNaN(error) ? Infinity : Math.abs(error);
    for (const element of elements)
      this.elements.set(element, (this.elements.get(element) ?? 0) + size);
    for (const number of functions)
      this.functions.set(number, (this.functions.get(number) ?? 0) + size);
  }

  note(error: number, tolerance: number, element: number): void {
    if (this.measure(error, tolerance)) this.blame(error, [element]);
  }

  get isEmpty(): boolean {
    return this.elements.size + this.functions.size === 0;
  }

  get error(): string {
    return formatNumber(this.largest, 2);
  }

  /** "3 of 36 elements". */
  among({ elementCount }: Pick<BezierMesh, 'elementCount'>): string {
    return `${formatCount(this.elements.size)} of ${formatCount(elementCount)} element${elementCount === 1 ? '' : 's'}`;
  }

  finding(ifPassed: string, ifFailed: string): Finding {
    return this.isEmpty ? passed(ifPassed) : this.failure(ifFailed);
  }

  failure(detail: string): Finding {
    const [elements, functions] = [this.elements, this.functions].map((scores) =>
      [...scores]
        .sort((a, b) => b[1] - a[1] || a[0] - b[0])
        .slice(0, MOST_LISTED)
        .map(([number]) => number),
    );
    return { outcome: 'failed', detail, elements, functions };
  }
}
