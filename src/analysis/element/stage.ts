import type { BezierMesh } from '../../kernel/bezier/bezierMesh';

/** Told what share of one stage is done. */
export type Progress = (share: number) => void;

/**
 * A pass over the elements, in slices. A slice is plain data, and does not depend on which others
 * were made before it. So threads can share the slices, and the result is the same to the last bit.
 */
export interface Stage<Slice, Result> {
  readonly mesh: BezierMesh;
  slice(first: number, end: number): Slice;
  /** Takes all the slices, in order. */
  finish(slices: Slice[]): Result;
}

const SLICE_SIZE = 512;

export function sliceCount({ elementCount }: Pick<BezierMesh, 'elementCount'>): number {
  return Math.ceil(elementCount / SLICE_SIZE);
}

export function sliceOf<Slice>(stage: Stage<Slice, unknown>, index: number): Slice {
  return stage.slice(
    index * SLICE_SIZE,
    Math.min(stage.mesh.elementCount, (index + 1) * SLICE_SIZE),
  );
}

/** On this thread alone. */
export function resultOf<Slice, Result>(stage: Stage<Slice, Result>): Result {
  return stage.finish(Array.from({ length: sliceCount(stage.mesh) }, (_, k) => sliceOf(stage, k)));
}
