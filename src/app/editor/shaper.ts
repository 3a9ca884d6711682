import type { Change, ChangeReport } from '../../kernel/changes/change';
import type { Pair } from '../../kernel/common/axis';
import { boundsOf, meanOf, perCoordinate, pointIn } from '../../kernel/common/points';
import { symmetryOf } from '../../kernel/document/symmetry';
import type { Choice } from '../../kernel/shaping/influence';
import type { Place } from '../../kernel/shaping/sharesAt';
import type { Point3 } from '../../kernel/space/surface';
import type { Picture, PreviewPicture } from '../workers/picture';
import type { Editor } from './editor';

export type GizmoKind = 'move' | 'normal' | 'turn' | 'scale';

export interface ShapeState {
  /** The level whose handles are asked for. A picture of a model with fewer has its last. */
  readonly handleLevel: number;
  /** It holds for as long as the picture has the net with this key. */
  readonly choice?: { readonly key: string; readonly handles: readonly number[] };
  readonly hoveredHandle?: number;
  readonly gizmo: GizmoKind;
  /** A distance in the model. */
  readonly falloff: number;
  readonly snaps: boolean;
  /** Absent: about a hundredth of the model. */
  readonly snapStep?: number;
  /** A half model is exported joined with its mirror image. */
  readonly exportsWhole: boolean;
  /** The scene takes the mesh view's room too. */
  readonly fillsWindow: boolean;
  readonly shapePage: string;
}

export const STARTING_SHAPE: ShapeState = {
  handleLevel: 0,
  gizmo: 'move',
  falloff: 0,
  snaps: false,
  exportsWhole: false,
  fillsWindow: true,
  shapePage: 'Edit',
};

/** What makes no sense in another model. */
export const FRESH_SHAPE = {
  choice: undefined,
  falloff: 0,
  snapStep: undefined,
  exportsWhole: false,
};

const NONE: readonly number[] = [];

export function chosenIn(
  { choice }: Pick<ShapeState, 'choice'>,
  picture?: PreviewPicture,
): readonly number[] {
  return choice && choice.key === picture?.handleNet?.key ? choice.handles : NONE;
}

export function chosenOf(state: ShapeState & { picture?: Picture }): readonly number[] {
  return chosenIn(state, state.picture);
}

export interface ChoiceFrame {
  readonly bounds: Pair<Point3>;
  readonly centre: Point3;
  /** To turn and scale about: the centre, or the mirror plane where the handles stand on it. */
  readonly pivot: Point3;
}

export function frameOf(
  { handles, document }: PreviewPicture,
  chosen: readonly number[],
): ChoiceFrame {
  const bounds = boundsOf(chosen.map((handle) => pointIn(handles!.points, handle)));
  const centre = meanOf(bounds);
  const plane = symmetryOf(document);
  const stands = (k: number): boolean =>
    k === plane?.axis &&
    bounds.some((end) => Math.abs(end[k] - plane.at) <= 1e-6 * (bounds[1][k] - bounds[0][k]));
  return { bounds, centre, pivot: perCoordinate((k) => (stands(k) ? plane!.at : centre[k])) };
}

/** The handles of Shape mode: which level shows, which of them are chosen, and what is done to those. */
export class Shaper {
  constructor(private readonly editor: Editor) {}

  async showLevel(handleLevel: number): Promise<void> {
    const { history, preview, set } = this.editor;
    void history.inTurn(() => set({ handleLevel }));
    await history.redraw({ hoveredHandle: undefined });
    preview.clear();
  }

  choose(handles: readonly number[]): void {
    const net = this.editor.state.picture!.handleNet;
    const shown = handles.filter((handle) => net?.hidden[handle] === 0);
    this.editor.set({ choice: net && { key: net.key, handles: shown } });
  }

  /** The chosen handles as a change names them. */
  get choice(): Choice {
    const { state } = this.editor;
    const { level } = state.picture!.handleNet!;
    return { level, handles: chosenOf(state), falloff: state.falloff };
  }

  /** It is dropped if an edit before it leaves other handles. */
  async commit(make: (choice: Choice, now: Picture) => Change): Promise<void> {
    const [{ choice, editor }, { key }] = [this, this.editor.state.picture!.handleNet!];
    await editor.history.commit((now) =>
      now.handleNet?.key === key ? make(choice, now) : undefined,
    );
  }

  /** Refines round a point, shows the new handles, and chooses the nearest. */
  async addDetail(place: Place): Promise<void> {
    const { history, state } = this.editor;
    const { level } = state.picture!.handleNet!;
    let added: ChangeReport['handles'];
    await history.commit(
      () => ({ kind: 'addDetail', level, ...place }),
      undefined,
      (report) => (added = report.handles),
    );
    if (!added) return;
    await this.showLevel(added.level);
    this.editor.set({ tool: 'select' });
    this.choose(added.chosen);
  }
}
