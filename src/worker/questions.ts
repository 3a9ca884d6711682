import type { Goal } from '../exercises/goals';
import type { Finding, Play } from '../exercises/judge';
import type { SectionChoice } from '../formats/writers/sections';
import type { Change, ChangeReport } from '../kernel/changes/change';
import type { Outcome } from '../kernel/changes/compare';
import type { RefineSettings } from '../kernel/changes/refine';
import { centreOf, type Box } from '../kernel/common/box';
import { sameJson } from '../kernel/common/sameJson';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';
import { symmetryOf } from '../kernel/document/symmetry';
import type { Enclosure } from '../kernel/fairness/volume';
import type { Region } from '../kernel/hierarchy/marking';
import { functionsInWindow, type MarkedFunction } from '../kernel/inspect/levelStatus';
import type { Procedure, RecordedStep } from '../kernel/inspect/steps';
import type { Check } from '../kernel/inspect/verify';
import type { Point3 } from '../kernel/space/surface';
import { meshPicture, type MeshPicture } from '../pictures/meshPicture';
import { stepPicture, type StepPicture } from '../pictures/stepPicture';
import type { CloseUp } from './closeUp';
import { deltaOf, type DocumentDelta } from './documentDelta';
import type { JoinReport, SectionLines } from './fairnessLines';
import type { FairnessLook, FairnessShading } from './fairnessShading';
import type { Models } from './models';
import { keyMaker, pictureOf, type PictureAnswer, type PictureRequest } from './pictures';
import type * as Solutions from './solutions';

interface ChangeAnswer {
  readonly delta: DocumentDelta;
  readonly report: ChangeReport;
  readonly picture: PictureAnswer;
}

export type MethodOutcome = Omit<Outcome, 'model'> & { readonly document: AnyDocument };

function lazily<Rest extends unknown[], Answer>(
  load: () => Promise<(model: Model, ...rest: Rest) => Answer>,
): (model: Model, ...rest: Rest) => Promise<Answer> {
  return async (model, ...rest) => (await load())(model, ...rest);
}

type SolutionQuestion = 'shadeSolution' | 'readAt' | 'readSides' | 'readAlong' | 'matrixMarket';

/** The analysis is loaded only when there is a solution to ask about. */
function onSolution<Name extends SolutionQuestion>(
  name: Name,
): (
  ...args: Parameters<(typeof Solutions)[Name]>
) => Promise<ReturnType<(typeof Solutions)[Name]>> {
  return async (...args) => Reflect.apply((await import('./solutions'))[name], undefined, args);
}

function onPatch<Rest extends unknown[], Answer>(
  load: () => Promise<(patch: Patch, ...rest: Rest) => Answer>,
): (model: Model, patch: number, ...rest: Rest) => Promise<Answer> {
  return async (model, patch, ...rest) => (await load())(model.patch(patch), ...rest);
}

const applyChange = lazily(async () => (await import('../kernel/changes/change')).applyChange);

/** Everything that the page can ask about a document. All but the picture is fetched when it is first needed. */
export class Questions {
  readonly functionReport = onPatch(
    async () => (await import('../kernel/inspect/functionReport')).functionReport,
  );
  readonly elementReport = onPatch(
    async () => (await import('../kernel/inspect/elementReport')).elementReport,
  );
  readonly profile = onPatch(async () => (await import('../kernel/inspect/profile')).profile);
  readonly cutCurves = onPatch(async () => (await import('../kernel/inspect/cut')).cutCurves);
  readonly joinPartners = onPatch(async () => (await import('./joinPartners')).joinPartners);
  readonly shadeFunctions = onPatch(async () => (await import('./functionShading')).shadeFunctions);
  readonly wireframe = lazily(async () => (await import('./wireframe')).wireframe);
  readonly meanNormal = lazily(
    async () => (await import('../kernel/shaping/handleNormals')).meanNormal,
  );
  readonly meshOnSurface = lazily(async () => (await import('./meshOnSurface')).meshOnSurface);
  private pinned?: { id: string; model: Model };
  readonly sideOutlines = lazily(async () => (await import('./sideOutlines')).sideOutlines);
  readonly shadeSolution = onSolution('shadeSolution');
  readonly readAt = onSolution('readAt');
  readonly readSides = onSolution('readSides');
  readonly readAlong = onSolution('readAlong');
  readonly matrixMarket: (model: Model, solution: Solutions.Solution) => Promise<Solutions.System> =
    onSolution('matrixMarket');
  private readonly keyOf = keyMaker();
  private recording?: { model: Model; asked: unknown; steps: RecordedStep[] };

  constructor(private readonly models: Models) {}

  picture(model: Model, request: PictureRequest): PictureAnswer {
    return pictureOf(model, request, this.keyOf);
  }

  /** `token` is the number that the page will give the changed document. */
  async change(
    start: Model,
    change: Change,
    token: number,
    request: PictureRequest,
  ): Promise<ChangeAnswer> {
    const { model, report } = await applyChange(start, change);
    const picture = this.picture(model, request);
    this.models.keep(token, model, request.omitted !== undefined);
    return { delta: deltaOf(start.document, model.document), report, picture };
  }

  /** The surface over the middle of a box, and over its corners. */
  pointsOver(model: Model, patch: number, box: Box): Point3[] {
    const corners = [0, 1, 2, 3].map((k) => [box[k & 1], box[2 + (k >> 1)]] as const);
    return [centreOf(box), ...corners].map((at) => model.patch(patch).pointAt(at));
  }

  levelMesh(model: Model, patch: number, level: number): MeshPicture {
    return meshPicture(model.patch(patch).hierarchy.sequence.wholeLevel(level).mesh, level);
  }

  levelFunctions(
    model: Model,
    patch: number,
    level: number,
    window: Box,
  ): MarkedFunction[] | undefined {
    return functionsInWindow(model.patch(patch).hierarchy, level, window);
  }

  async step(
    model: Model,
    patch: number,
    procedure: Procedure,
    number: number,
  ): Promise<StepPicture> {
    const { recordSteps } = await import('../kernel/inspect/steps');
    const asked = [patch, procedure];
    if (this.recording?.model !== model || !sameJson(this.recording.asked, asked)) {
      this.recording = { model, asked, steps: recordSteps(model, procedure, patch) };
    }
    return stepPicture(this.recording.steps, number);
  }

  async compare(
    hierarchical: Model,
    other: AnyDocument,
    region: Region,
    settings: RefineSettings,
    patch: number,
  ): Promise<MethodOutcome[]> {
    const { compareMethods } = await import('../kernel/changes/compare');
    const both = compareMethods(
      { hierarchical, singleLevel: new Model(other, hierarchical) },
      region,
      settings,
      patch,
    );
    return [both.hierarchical, both.singleLevel].map(({ model, ...counts }) => ({
      ...counts,
      document: model.document,
    }));
  }

  /** Keeps the shape that distances are measured from, which the page then names by `id`. */
  pin(model: Model, id: string): void {
    this.pinned = { id, model };
  }

  /** Undefined when the worker does not know the pinned shape. */
  async shadeFairness(
    model: Model,
    look: FairnessLook,
    detail: number,
    isMoving: boolean,
    pin?: string,
    closeUp?: CloseUp,
  ): Promise<FairnessShading | undefined> {
    const { shadeFairness } = await import('./fairnessShading');
    if (look === 'distance' && this.pinned?.id !== pin) return undefined;
    return shadeFairness(model, look, detail, isMoving, this.pinned?.model, closeUp);
  }

  async sectionLines(
    model: Model,
    { stations, hasCombs }: SectionChoice,
    detail: number,
  ): Promise<SectionLines> {
    return (await import('./fairnessLines')).sectionLines(model, stations, hasCombs, detail);
  }

  async joinReport(model: Model, limits: readonly number[]): Promise<JoinReport> {
    return (await import('./fairnessLines')).joinReport(model, limits);
  }

  /** A half is measured together with its mirror image, where the two can be joined. */
  async enclosure(model: Model): Promise<Enclosure & { hasImage: boolean }> {
    const { enclosureOf } = await import('../kernel/fairness/volume');
    const hasImage = model.isSuitable && symmetryOf(model.document)?.isHalf === true;
    return {
      ...enclosureOf(
        hasImage ? (await applyChange(model, { kind: 'joinMirrorImage' })).model : model,
      ),
      hasImage,
    };
  }

  async writeSections(
    model: Model,
    extension: '.svg' | '.dxf',
    choice: SectionChoice,
  ): Promise<{ file: Blob; warnings: string[] }> {
    const { writeSections } = await import('../formats/write');
    const warnings: string[] = [];
    const chunks = writeSections(extension, model, choice, (text) => warnings.push(text));
    return { file: new Blob([...chunks] as BlobPart[]), warnings };
  }

  async verify(model: Model, reference?: AnyDocument): Promise<Check[]> {
    const { verifyModel } = await import('../kernel/inspect/verify');
    return verifyModel(model, reference && new Model(reference, model));
  }

  async judge(model: Model, goals: readonly Goal[], play: Play): Promise<Finding[]> {
    return (await import('../exercises/judge')).judge(model, goals, play);
  }

  async write(
    model: Model,
    extension: string,
    solution?: Solutions.Solution,
  ): Promise<{ file: Blob; warnings: string[] }> {
    const { writeModel } = await import('../formats/write');
    if (extension === '.3dm') await (await import('./fetchRhino')).fetchRhino();
    const warnings: string[] = [];
    const solved = solution && (await import('./solutions')).forWriting(model, solution);
    const chunks = writeModel(extension, model, (text) => warnings.push(text), solved);
    return { file: new Blob([...chunks] as BlobPart[]), warnings };
  }
}

export type ArgumentsOf<Name extends keyof Questions> =
  Parameters<Questions[Name]> extends [Model, ...infer Rest] ? Rest : never;
export type AnswerOf<Name extends keyof Questions> = Awaited<ReturnType<Questions[Name]>>;
