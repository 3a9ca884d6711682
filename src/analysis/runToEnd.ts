// A whole run at once, for the command line and the library.
import type { BezierMesh } from '../kernel/bezier/bezierMesh';
import { HastsError } from '../kernel/common/errors';
import { Model } from '../kernel/document/model';
import { adaptiveRun, solveOn, type OnProgress, type Solved } from './adaptiveRun';
import { WITHIN_TOLERANCE } from './ending';
import { isWithinTolerance } from './estimation/marking';
import { Probe } from './probe';
import { problemOn } from './problems/problemOn';
import { completeSettings, type ProblemName, type RunSettings, type StepSummary } from './settings';
import { Team, type Threads } from './team';

interface Request extends RunSettings {
  readonly probes?: readonly (readonly number[])[];
  readonly helpers?: Threads;
  readonly onProgress?: (step: number, ...progress: Parameters<OnProgress>) => void;
}

export interface Outcome {
  readonly steps: StepSummary[];
  /** It has a model if the run started from one. */
  readonly last: Solved & { readonly model?: Model };
  readonly probes: (number | number[])[];
  readonly stopped: string;
  readonly warnings: string[];
}

export function runToEnd(source: Model | BezierMesh, name: ProblemName, request: Request): Outcome {
  const steps: StepSummary[] = [];
  const onProgress: OnProgress = (stage, share) => request.onProgress?.(steps.length, stage, share);
  const run =
    source instanceof Model
      ? adaptiveRun(source, name, request, onProgress, request.helpers)
      : runOnce(source, name, request, onProgress);
  let last!: Solved;
  const probeLast = (): Outcome['probes'] => {
    const probe = new Probe(last.field, last.problem);
    return request.probes?.map((point) => probe.read(point)) ?? [];
  };
  for (let next = run.next(); ; next = run.next()) {
    if (next.done)
      return {
        steps,
        last,
        probes: probeLast(),
        stopped: next.value,
        warnings: [...last.problem.warnings],
      };
    last = next.value;
    // Probing the first step too refuses a point outside before the long steps, and not after.
    if (steps.length === 0 && request.steps > 0) probeLast();
    steps.push(last.summary);
  }
}

function* runOnce(
  mesh: BezierMesh,
  name: ProblemName,
  given: RunSettings,
  onProgress: OnProgress,
): Generator<Solved, string> {
  const settings = completeSettings(name, given);
  if (settings.steps > 0) {
    throw new HastsError(
      'An extraction has no T-mesh to refine, so it can be solved on only once: ask for 0 steps.',
    );
  }
  const solved = yield* solveOn(
    mesh,
    problemOn(mesh, name),
    settings.marking,
    new Team(name),
    onProgress,
  );
  yield solved;
  return isWithinTolerance(solved, settings)
    ? WITHIN_TOLERANCE
    : 'The tolerance is not met, and an extraction cannot be refined.';
}

/** Refuses a degree that is not the mesh's. `option` is what the caller knows it as. */
export function checkDegree(
  source: Model | BezierMesh,
  degree: number | undefined,
  option: string,
): void {
  if (degree === undefined) return;
  const degrees =
    source instanceof Model
      ? source.patches.map(({ mesh }) => mesh.degree)
      : Array.from({ length: source.elementCount }, (_, k) => source.element(k).degree);
  const other = degrees.find((own) => own[0] !== degree || own[1] !== degree);
  if (!other) return;
  throw new HastsError(
    `${option} cannot change the mesh's degrees, ${other.join(' and ')}. Leave it out, or the mesh.`,
  );
}
