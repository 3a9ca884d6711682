import type { AnyDocument } from '../../kernel/document/document';
import type { CloseUp } from '../../worker/closeUp';
import type { FairnessLook, FairnessShading } from '../../worker/fairnessShading';
import type { Batch } from '../../worker/scene';
import { uniqueId } from '../common/uniqueId';
import type { Editor } from './editor';
import type { EditorState } from './state';

/** A shape to compare later ones with. */
export interface Pin {
  readonly id: string;
  /** The work that it was taken from, and shows in. */
  readonly work: string;
  readonly document: AnyDocument;
  readonly scene: readonly Batch[];
}

export interface FairnessState {
  readonly look?: FairnessLook;
  readonly stripes: number;
  readonly areStripesUpright: boolean;
  /** The end of the colour scale. Absent: chosen from the values. */
  readonly reach?: number;
  /** How many sections across x, y and z. */
  readonly stations: readonly number[];
  readonly hasCombs: boolean;
  readonly showsAngles: boolean;
  readonly showsSize: boolean;
  readonly pin?: Pin;
  readonly showsGhost: boolean;
}

export const STARTING_FAIRNESS: FairnessState = {
  stripes: 16,
  areStripesUpright: false,
  stations: [0, 0, 0],
  hasCombs: false,
  showsAngles: false,
  showsSize: false,
  showsGhost: true,
};

/** In degrees: a join is smooth below the first, and a crease from the second. */
export const ANGLE_LIMITS = [0.1, 5];

export function pinOf({ fairness: { pin }, present }: EditorState): Pin | undefined {
  return pin?.work === present?.work.id ? pin : undefined;
}

export function showsFairness({ mode }: EditorState): boolean {
  return mode === 'shape';
}

/** How the surface is coloured, if not by its levels. */
export function lookOf(state: EditorState): FairnessLook | undefined {
  const { look } = state.fairness;
  return showsFairness(state) && (look !== 'distance' || pinOf(state)) ? look : undefined;
}

/** The ways to judge a shape. None of them changes the document. */
export class Fairness {
  constructor(private readonly editor: Editor) {}

  set(fields: Partial<FairnessState>): void {
    this.editor.set({ fairness: { ...this.editor.state.fairness, ...fields } });
  }

  show(look?: FairnessLook): void {
    this.set({ look, reach: undefined });
    this.editor.set({ scene: 'surface', shapePage: 'Fairness' });
  }

  /** What was chosen to judge one shape would hide the next. A pin waits for its own work. */
  reset(): void {
    const { pin, stripes, areStripesUpright } = this.editor.state.fairness;
    this.editor.set({ fairness: { ...STARTING_FAIRNESS, pin, stripes, areStripesUpright } });
  }

  async pin(): Promise<void> {
    await this.editor.history.settled();
    const { present, picture } = this.editor.state;
    const { document, scene } = picture!;
    this.set({
      pin: { id: uniqueId(), work: present!.work.id, document, scene },
      showsGhost: true,
    });
  }

  async shade(
    document: AnyDocument,
    {
      look,
      detail,
      closeUp,
      isMoving,
      pin,
    }: { look: FairnessLook; detail: number; closeUp?: CloseUp; isMoving: boolean; pin?: Pin },
  ): Promise<FairnessShading> {
    const { kernel } = this.editor;
    const ask = (): Promise<FairnessShading | undefined> =>
      kernel.ask('shadeFairness', document, look, detail, isMoving, pin?.id, closeUp);
    const shading = await ask();
    if (shading) return shading;
    await kernel.ask('pin', pin!.document, pin!.id);
    return (await ask())!;
  }
}
