import type { BezierMesh } from '../../kernel/bezier/bezierMesh';

/** Told what share of one stage is done. */
export type Progress = (share: number) => void;

/**
 * A pass over the elements, in parts. A part is plain data, and does not depend on which others
 * were made before it. So threads can share the parts, and the result is the same to the last bit.
 */
export interface Stage<Part, Result> {
  readonly mesh: BezierMesh;
  part(first: number, end: number): Part;
  /** Takes all the parts, in order. */
  finish(parts: Part[]): Result;
}

const PART_SIZE = 512;

export function partCount({ elementCount }: Pick<BezierMesh, 'elementCount'>): number {
  return Math.ceil(elementCount / PART_SIZE);
}

export function partOf<Part>(stage: Stage<Part, unknown>, index: number): Part {
  return stage.part(index * PART_SIZE, Math.min(stage.mesh.elementCount, (index + 1) * PART_SIZE));
}

/** On this thread alone. */
export function resultOf<Part, Result>(stage: Stage<Part, Result>): Result {
  return stage.finish(Array.from({ length: partCount(stage.mesh) }, (_, k) => partOf(stage, k)));
}
