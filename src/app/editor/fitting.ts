import { proxy } from 'comlink';
import type { AnyDocument } from '../../kernel/document/document';
import type { FitApi, FitRecord, ShownCloud } from '../../worker/fitApi';
import { WorkerEnded, WorkerLink, type Connect } from '../workers/workerLink';
import type { Editor } from './editor';
import { messageOf } from './notices';
import type { Desk } from './state';

export const FIT_PAGE = 'Fit';

/** The first tolerance, as a share of the points' diagonal. */
const USUAL_TOLERANCE = 1e-3;

export interface FitState {
  readonly name: string;
  readonly file: Blob;
  readonly cloud: ShownCloud;
  readonly tolerance: number;
  readonly usesDocument: boolean;
  readonly degree: number;
  readonly steps: readonly FitRecord['summary'][];
  /** In tolerances, while the document is the one that they were measured on. */
  readonly errors?: Float32Array;
  readonly isRunning?: boolean;
  readonly progress?: { readonly stage: string; readonly share: number };
  readonly ending?: { readonly text: string; readonly isError: boolean };
}

/** The points, where they are on screen. */
export function shownFit({ mode, shapePage, fit }: Desk): FitState | undefined {
  return mode === 'shape' && shapePage === FIT_PAGE ? fit : undefined;
}

/** Fits a surface to points in a worker of its own. Each step becomes the document; all are one step of undo. */
export class Fitting {
  private readonly link: WorkerLink<FitApi>;
  /** The latest step's. */
  private made?: AnyDocument;

  constructor(
    private readonly editor: Editor,
    connect: Connect<FitApi>,
  ) {
    this.link = new WorkerLink(connect, (error) => this.end(error.message, true));
  }

  set(fields: Partial<FitState>): void {
    const { fit } = this.editor.state;
    if (fit) this.editor.set({ fit: { ...fit, ...fields } });
  }

  async open(file: Blob, name: string): Promise<void> {
    const { editor } = this;
    this.stop();
    const cloud = await this.link.call((remote) => remote.read(file));
    const [low, high] = cloud.extent;
    const size = Math.hypot(...high.map((x, k) => x - low[k]));
    const tolerance = Number((USUAL_TOLERANCE * size).toPrecision(1));
    editor.view.setMode('shape');
    editor.set({
      shapePage: FIT_PAGE,
      fit: { name, file, cloud, tolerance, usesDocument: false, degree: 3, steps: [] },
    });
    editor.notices.warn(cloud.warnings);
  }

  close(): void {
    this.link.cancel();
    this.editor.set({ fit: undefined });
  }

  /** The last step stays. */
  stop(): void {
    if (!this.editor.state.fit?.isRunning) return;
    this.link.cancel();
    this.end(this.made ? 'Stopped. The surface is that of the last step.' : 'Stopped.');
  }

  async run(): Promise<void> {
    // A tolerance is committed by the very click that starts the run.
    const own = await this.editor.history.settled();
    const { fit } = this.editor.state;
    if (!fit || fit.isRunning) return;
    this.made = undefined;
    this.set({
      isRunning: true,
      steps: [],
      errors: undefined,
      progress: undefined,
      ending: undefined,
    });
    const request = { tolerance: fit.tolerance, start: fit.usesDocument ? own : fit.degree };
    const onProgress = proxy((stage: string, share: number) =>
      this.set({ progress: { stage, share } }),
    );
    try {
      await this.link.call((remote) => remote.begin(fit.file, request, onProgress));
      while (this.editor.state.fit?.isRunning) {
        const next = await this.link.call((remote) => remote.next());
        if (typeof next === 'string')
          return this.end(next, this.editor.state.fit.steps.at(-1)!.within < 1);
        await this.show(next, fit);
      }
    } catch (error) {
      // Whatever ended the worker has said so.
      if (!(error instanceof WorkerEnded)) this.end(messageOf(error), true);
    }
  }

  /** Any other document ends the run, and is not the one that the errors are of. */
  follow(document: AnyDocument): void {
    if (document === this.made) return;
    this.stop();
    this.made = undefined;
    this.set({ errors: undefined, steps: [], ending: undefined });
  }

  private async show(
    { summary, errors, warnings, ...step }: FitRecord,
    { name, usesDocument }: FitState,
  ): Promise<void> {
    const { history, notices } = this.editor;
    const before = this.made;
    const document = (this.made = usesDocument
      ? step.document
      : { ...step.document, title: `Fit to ${name}` });
    if (before || usesDocument)
      await history.replace(document, `Fit to ${name}`, { amended: before });
    else await history.open(document);
    if (this.made !== document) return;
    this.set({ errors, steps: [...(this.editor.state.fit?.steps ?? []), summary] });
    notices.warn(warnings);
  }

  private end(text: string, isError = false): void {
    if (this.editor.state.fit?.isRunning) this.set({ isRunning: false, ending: { text, isError } });
  }
}
