import type { Layout, PlanePoint } from '../../drawing/layout';
import type { Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import type { Region } from '../../kernel/hierarchy/marking';
import type { MarkedFunction } from '../../kernel/inspect/levelStatus';
import type { MeshEdit } from '../../kernel/tmesh/edits';
import type { SolveState } from '../editor/solve';
import type { Selection, ViewState } from '../editor/view';
import type { Picture } from '../workers/picture';

export interface ToolContext {
  readonly picture: Picture;
  readonly layout: Layout;
  readonly view: ViewState & { readonly solve: SolveState };
  /** The size of a pixel in the drawing. */
  readonly pixel: number;
  /** The functions that the level browser marks. */
  readonly browsed?: readonly MarkedFunction[];
}

/** The tool's own marks, in the drawing's coordinates. */
export interface Sketch {
  readonly dot?: PlanePoint;
  readonly path?: readonly PlanePoint[];
  readonly box?: Box;
}

/** What would happen if the pointer were released now. */
export interface Intent {
  readonly edit?: MeshEdit;
  readonly region?: Region;
  readonly selection?: Selection;
  /** Parameters at which to read the solution. */
  readonly probed?: readonly Pair<number>[];
  readonly sketch?: Sketch;
  /** Shown at the pointer. */
  readonly hint?: string;
}

/**
 * A tool keeps no state: it reads the whole stroke again at each move, against the unchanged
 * document. A stroke of one point is a hover or a click.
 */
export type Tool = (stroke: readonly PlanePoint[], context: ToolContext) => Intent;
