import type { Pair } from '../../../kernel/common/axis';
import type { Symmetry } from '../../../kernel/document/symmetry';
import type { Point3 } from '../../../kernel/space/surface';
import type { Lift, SolutionLook } from '../../../worker/solutions';
import type { Batch } from '../../../worker/scene';
import { useEditorState } from '../../editor/context';
import type { ViewState } from '../../editor/view';
import type { PreviewPicture } from '../../workers/picture';
import type { Framing } from '../cameraRig';
import type { SurfaceLook } from '../surfaceMaterial';

export interface SceneContent {
  readonly kind: 'surface' | 'graph' | 'colour' | SolutionLook;
  /** The one that it was made from. */
  readonly picture: PreviewPicture;
  readonly batches: readonly Batch[];
  /** True when the triangles lie where the surface does, so that nets can be drawn with them. */
  readonly isOnSurface: boolean;
  readonly look: SurfaceLook;
  readonly framing: Framing;
  /** The plane in which it is shown mirrored too. */
  readonly mirror?: Symmetry;
  /** Of a graph: the box from the value 0 to the value 1. */
  readonly frame?: Pair<Point3>;
  /** Where the values fill less than the look's range. */
  readonly usedRange?: Pair<number>;
  /** Whether there are values beyond each end of the range. */
  readonly isCutOff?: Pair<boolean>;
  /** Of a solution: how it moves the points that it is drawn at. */
  readonly lift?: Lift;
  /** The normal of a flat model whose problem needs it flat, so that drags stay in its plane. */
  readonly plane?: Point3;
  /** What the colours stand for: the title of a figure's colour bar. */
  readonly quantity?: string;
  readonly caption?: string;
  /** What to say of the value under the pointer. */
  readonly describe?: (value: number) => string;
}

/** Gives the content when it has come from the worker. It must be memoised, and is absent while its kind is not shown. */
export type ContentRequest = (() => Promise<SceneContent>) | undefined;

/** How closely the scene is looked at. */
export type Sight = Pick<ViewState, 'detail' | 'closeUp'>;

export function useSight(): Sight {
  return useEditorState('detail', 'closeUp');
}
