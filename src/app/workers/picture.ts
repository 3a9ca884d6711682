import type { Change, ChangeReport } from '../../kernel/changes/change';
import { perAxis, type Pair } from '../../kernel/common/axis';
import type { AnyDocument, PatchFields } from '../../kernel/document/document';
import type { Point3 } from '../../kernel/space/surface';
import type { Batch } from '../../worker/scene';
import type { BatchParts, Optional, PatchParts, PictureFacts } from '../../worker/pictures';

/** A document with all that the views draw of it: one patch in the mesh view, and all in the scene. */
export interface Picture extends PatchParts, PictureFacts {
  readonly document: AnyDocument;
  /** Those of the mesh view's patch. */
  readonly fields: PatchFields;
  readonly scene: readonly BatchParts[];
}

/** It may lack what a preview does not show. */
export type PreviewPicture = Omit<Picture, Optional> & Partial<Picture>;

/** A change with its result, whether or not it has been kept. */
export interface ChangeResult<Result extends PreviewPicture = Picture> {
  readonly before: Picture;
  readonly change: Change;
  readonly picture: Result;
  readonly report: ChangeReport;
}

/** The surface itself is often much smaller than its control net. */
export function drawnExtent(batches: readonly Batch[]): Pair<Point3> {
  return perAxis((end) => {
    const [x, y, z] = [0, 1, 2].map((k) => {
      const ends = batches.map(
        ({ shading }) => shading.origin[k] + shading.bounds.at(-1)![3 * end + k],
      );
      return ends.length === 0 ? end : end ? Math.max(...ends) : Math.min(...ends);
    });
    return [x, y, z];
  });
}

export const FROM_A_CORNER: Point3 = [-0.55, -1, 0.85];
/** Not quite, which would leave open which way is up. */
export const FROM_ABOVE: Point3 = [0, -1e-5, 1];

/** Square on to a box that is flat along an axis. Seen so, perspective distorts nothing. */
export function faceOn([low, high]: Pair<Point3>): Point3 | undefined {
  const sizes = high.map((end, k) => end - low[k]);
  const thin = sizes.findLastIndex((size) => size <= 1e-6 * Math.max(...sizes));
  return ([[1, 0, 0], [0, -1, 0], FROM_ABOVE] satisfies Point3[])[thin];
}

/** From where a surface within this box is best seen. */
export function directionOnto([low, high]: Pair<Point3>): Point3 {
  return high[2] - low[2] < 1e-6 * (high[0] - low[0]) ? [0, -0.2, 1] : FROM_A_CORNER;
}
