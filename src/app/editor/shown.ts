import type { ChangeReport } from '../../kernel/changes/change';
import type { AnyDocument } from '../../kernel/document/document';
import type { ElementReport } from '../../kernel/inspect/elementReport';
import type { FunctionReport } from '../../kernel/inspect/functionReport';
import type { MeshPicture } from '../../pictures/meshPicture';
import type { StepPicture } from '../../pictures/stepPicture';
import type { StepRecord } from '../../worker/solverApi';
import type { ChangeResult, Picture, PreviewPicture } from '../workers/picture';
import type { SolveMarks } from './useSolveMarks';
import type { Method } from './view';
import type { Need } from './visit';

export interface Reports {
  /** The one that they are about. */
  readonly document?: AnyDocument;
  readonly function?: FunctionReport;
  readonly element?: ElementReport;
  /** What a lesson's step does not let the views give away. */
  readonly concealed?: readonly Need[];
}

/** What a mesh view and a scene view show together. */
export interface Shown {
  readonly picture: Picture;
  /** Drawn in place of the picture. */
  readonly preview?: ChangeResult<PreviewPicture>;
  readonly reports: Reports;
  /** The control points that single-level refinement has just added. */
  readonly newPoints?: Pick<ChangeReport, 'asked' | 'propagated'>;
  /** In a comparison, this side's method. */
  readonly method?: Method;
  readonly solved?: StepRecord;
  readonly marks?: SolveMarks;
  readonly played?: StepPicture;
  readonly browsed?: MeshPicture;
}
