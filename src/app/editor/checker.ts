// Another program's extraction, or the document's own, shown in the document's place.
import { proxy } from 'comlink';
import type { ProblemName } from '../../analysis/settings';
import { documentText } from '../../formats/documentText';
import { HastsError } from '../../kernel/common/errors';
import type { AnyDocument } from '../../kernel/document/document';
import type { Comparison, Finding } from '../../worker/checker/comparison';
import type {
  Outline,
  Session,
  SessionAnswer,
  SessionArguments,
  Solved,
  Verdict,
} from '../../worker/checker/session';
import type { Item } from '../../worker/checker/survey';
import type { CheckedFile, KernelApi } from '../../worker/kernelApi';
import { uniqueId } from '../common/uniqueId';
import { WorkerEnded, WorkerLink, type Connect } from '../workers/workerLink';
import type { Editor } from './editor';
import { messageOf } from './notices';

export interface CheckerState {
  /** One, or a series of steps. */
  readonly files: readonly CheckedFile[];
  readonly step: number;
  readonly outline: Outline;
  /** The same for all steps, and for a file that is rewritten, so that the views stay as they are. */
  readonly subject: string;
  readonly tab: 'plane' | 'element' | 'function' | 'sparsity' | 'operators';
  readonly look: 'classes' | 'function' | 'sum' | 'continuity' | 'solution';
  readonly selection?: Item;
  /** Counts the times that the views were asked to go to the selection. */
  readonly visits: number;
  readonly verdict?: Verdict;
  readonly progress?: { readonly name: string; readonly share: number };
  /** The name of the failed check whose elements are marked. */
  readonly failure?: string;
  readonly isPlaying?: boolean;
  /** The document to compare with, and whether it is first refined to each file's own cells. */
  readonly against?: AnyDocument;
  readonly followsCells?: boolean;
  /** Or why there is none. */
  readonly comparison?: Comparison | string;
  readonly finding?: Finding;
  /** Once set, it is solved on each file that is shown. */
  readonly problem?: ProblemName;
  readonly solving?: { readonly stage: string; readonly share: number };
  /** Or why it was not. */
  readonly solved?: Solved | string;
}

const STEP_MILLISECONDS = 700;
/** A document's own tables are opened to look things up, so a long Verify waits to be asked for. */
const MOST_VERIFIED_UNASKED = 20_000;

export function checkedFile(contents: Blob, name: string): CheckedFile {
  return { id: uniqueId(), name, contents };
}

export function solvedOf(state?: CheckerState): Solved | undefined {
  return typeof state?.solved === 'object' ? state.solved : undefined;
}

export class Checker {
  /** Verify and a solve each have a worker, so that the views stay live, and Stop loses nothing. */
  private readonly verifier: WorkerLink<KernelApi>;
  private readonly solver: WorkerLink<KernelApi>;
  private latest?: object;

  constructor(
    private readonly editor: Editor,
    connect: Connect<KernelApi>,
  ) {
    this.verifier = new WorkerLink(connect);
    this.solver = new WorkerLink(connect);
  }

  private get state(): CheckerState | undefined {
    return this.editor.state.checker;
  }

  set(fields: Partial<CheckerState>): void {
    if (this.state) this.editor.set({ checker: { ...this.state, ...fields } });
  }

  ask<Name extends keyof Session>(
    file: CheckedFile,
    name: Name,
    ...args: SessionArguments<Name>
  ): Promise<SessionAnswer<Name>> {
    return this.editor.kernel.call((kernel) => kernel.askOfFile(file, name, args)) as Promise<
      SessionAnswer<Name>
    >;
  }

  async open(files: readonly CheckedFile[], against?: AnyDocument): Promise<void> {
    await this.show(files, 0, (outline) => ({
      subject: uniqueId(),
      tab: outline.hasBoxes && !outline.isDocument ? 'plane' : 'element',
      look: 'classes',
      visits: 0,
      against,
      // One document cannot be the same as every step of a refinement.
      followsCells: files.length > 1,
    }));
  }

  async openDocument(): Promise<void> {
    const document = await this.editor.history.settled();
    await this.open([
      checkedFile(new Blob([documentText(document)]), document.title ?? 'Untitled'),
    ]);
  }

  /** In place of the file that is shown. */
  async reload(file: CheckedFile): Promise<void> {
    await (this.state ? this.show([file], 0) : this.open([file]));
  }

  async goTo(step: number): Promise<void> {
    this.set({ isPlaying: false });
    await this.editor.notices.attempt(() => this.show(this.state!.files, step));
  }

  /** Goes on through the series, and stops at the first file with something wrong. */
  async play(): Promise<void> {
    const { files, step: shown } = this.state!;
    const isPlaying = (): boolean => this.state?.files === files && this.state.isPlaying === true;
    this.set({ isPlaying: true });
    await this.editor.notices.attempt(async () => {
      for (
        let step = shown === files.length - 1 ? 0 : shown;
        step < files.length && isPlaying();
        step++
      ) {
        const pause = new Promise((resume) => setTimeout(resume, STEP_MILLISECONDS));
        await (
          await this.show(files, step)
        )?.examined;
        const fault = isPlaying() && faultIn(this.state!);
        if (fault)
          return this.editor.notices.say(`Stopped at ${files[step].name}: ${fault}.`, 'warning');
        await pause;
      }
      if (isPlaying()) this.editor.notices.say('Nothing is wrong up to the last file.');
    });
    this.set({ isPlaying: false });
  }

  close(): void {
    this.latest = undefined;
    this.verifier.cancel();
    this.solver.cancel();
    this.editor.set({ checker: undefined });
  }

  select(selection?: Item, { goesThere = false } = {}): void {
    const { look, visits } = this.state!;
    const plain = look === 'function' ? 'classes' : look;
    this.set({
      selection,
      finding: undefined,
      look: selection?.kind === 'function' ? 'function' : plain,
      visits: visits + Number(goesThere),
    });
  }

  /** Only what the file has can be selected. The rest is shown by its box. */
  showFinding(finding: Finding): void {
    const { kind, position: number } = finding;
    const item =
      kind === 'their function' ? 'function' : kind.startsWith('our') ? undefined : 'element';
    this.select(item && { kind: item, number }, { goesThere: true });
    const { tab, outline } = this.state!;
    this.set({
      finding,
      tab:
        kind === 'operator' && outline.hasOperators
          ? 'operators'
          : tab === 'operators'
            ? 'plane'
            : tab,
    });
  }

  async compareWith(against?: AnyDocument, followsCells = this.state?.followsCells): Promise<void> {
    this.set({ against, followsCells, comparison: undefined, finding: undefined });
    await this.compare();
  }

  compareWithFile(file: File): Promise<void> {
    return this.editor.notices.attempt(async () => {
      const opened = await this.editor.kernel.call((kernel) => kernel.open(file, file.name));
      if (opened === 'extraction')
        throw new HastsError('It is an extraction too, and a comparison needs a T-mesh.');
      if (!('document' in opened)) throw new HastsError(opened.message);
      this.editor.notices.warn(opened.warnings);
      await this.compareWith(opened.document);
    }, `${file.name} cannot be compared with.`);
  }

  async openRebuilt(): Promise<void> {
    const { files, step, against } = this.state!;
    await this.editor.history.open(await this.ask(files[step], 'rebuilt', against!));
  }

  private async compare(): Promise<void> {
    const { files, step, against, followsCells = false } = this.state!;
    if (!against) return;
    const comparison = await this.ask(files[step], 'compare', against, followsCells).catch(
      messageOf,
    );
    const now = this.state;
    if (
      now?.files[now.step] === files[step] &&
      now.against === against &&
      Boolean(now.followsCells) === followsCells
    )
      this.set({ comparison });
  }

  async verify(): Promise<void> {
    this.stop();
    const file = this.state!.files[this.state!.step];
    const isShown = (): boolean => this.state?.files[this.state.step] === file;
    const report = proxy((name: string, share: number) => {
      if (isShown() && this.state!.progress) this.set({ progress: { name, share } });
    });
    this.set({ progress: { name: 'Reading the file', share: 0 } });
    try {
      const verdict = await this.verifier.call((kernel) => kernel.verifyFile(file, report));
      const failure = verdict.checks.find(({ outcome }) => outcome === 'failed')?.name;
      if (isShown()) this.set({ verdict, failure, progress: undefined });
    } catch (error) {
      if (error instanceof WorkerEnded && error.wasCancelled) return;
      this.set({ progress: undefined, isPlaying: false });
      this.editor.notices.say(`Verify did not finish. ${messageOf(error)}`, 'error');
    }
  }

  stop(): void {
    if (this.state?.progress) this.verifier.cancel();
    this.set({ progress: undefined });
  }

  /** Once, on the file's own functions. Without a problem, it drops the solve and its solution. */
  async solve(problem?: ProblemName): Promise<void> {
    const { files, step, solving } = this.state!;
    if (solving) this.solver.cancel();
    this.set({ problem, solved: undefined, solving: problem && { stage: 'Starting', share: 0 } });
    if (!problem) return;
    const report = proxy((stage: string, share: number) => {
      if (this.state?.solving) this.set({ solving: { stage, share } });
    });
    try {
      const solved = await this.solver.call((kernel) =>
        kernel.solveFile(files[step], problem, report),
      );
      this.set({ solved, solving: undefined });
      this.editor.notices.warn(solved.warnings);
    } catch (error) {
      if (!(error instanceof WorkerEnded && error.wasCancelled))
        this.set({ solved: messageOf(error), solving: undefined });
    }
  }

  /** Resolves once the file is shown, with the promise of its checks. Nothing if another has been asked for since. */
  private async show(
    files: readonly CheckedFile[],
    step: number,
    fresh?: (outline: Outline) => Omit<CheckerState, 'files' | 'step' | 'outline'>,
  ): Promise<{ examined: Promise<unknown> } | undefined> {
    const ticket = (this.latest = {});
    const outline = await this.ask(files[step], 'outline');
    if (ticket !== this.latest) return undefined;
    this.stop();
    if (this.state?.solving) this.solver.cancel();
    const kept = fresh?.(outline) ?? keptFor(this.state!, outline);
    this.editor.set({
      checker: {
        ...kept,
        files,
        step,
        outline,
        verdict: undefined,
        solved: undefined,
        failure: undefined,
        comparison: undefined,
        finding: undefined,
      },
      dialog: undefined,
    });
    this.editor.notices.dismissRemarks();
    this.editor.notices.warn(outline.warnings);
    const isWanted =
      outline.hasOperators && (!outline.isDocument || outline.elements <= MOST_VERIFIED_UNASKED);
    const solved = this.solve(outline.hasOperators ? kept.problem : undefined);
    return { examined: Promise.all([isWanted && this.verify(), this.compare(), solved]) };
  }
}

function keptFor(before: CheckerState, outline: Outline): CheckerState {
  const { selection, look, tab } = before;
  const isThere = selection && selection.number < outline[`${selection.kind}s`];
  return {
    ...before,
    selection: isThere ? selection : undefined,
    look: look === 'function' && !isThere ? 'classes' : look,
    tab: tab === 'plane' && !outline.hasBoxes ? 'element' : tab,
  };
}

function faultIn({ failure, comparison }: CheckerState): string | undefined {
  if (typeof comparison === 'string') return 'it cannot be compared';
  if (comparison && !comparison.same) return 'it differs from the document';
  return failure && `the check "${failure}" fails`;
}
