import type { Change, ChangeReport } from '../../kernel/changes/change';
import type { HastsDocument } from '../../kernel/document/document';
import type { Summary } from '../../kernel/document/summary';
import type { Optional, PictureParts } from '../../worker/pictures';

/** A document with all that the views draw of it. */
export interface Picture extends PictureParts {
  readonly document: HastsDocument;
  readonly summary: Summary;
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
