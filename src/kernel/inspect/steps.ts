import { applyChange } from '../changes/change';
import { HastsError } from '../common/errors';
import { counted } from '../common/words';
import type { Model } from '../document/model';
import type { Region } from '../hierarchy/marking';
import { cloneMesh, type StepListener, type TMesh } from '../tmesh/mesh';

/** Knots, summed over the steps, past which a recording would hold too much memory. */
const MOST_RECORDED = 20_000_000;

export type Procedure =
  /** How `level` is made from the one before. */
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'repair'; readonly smallest: boolean }
  | { readonly kind: 'singleLevel'; readonly region: Region; readonly rings: number };

export interface RecordedStep {
  readonly reason: string;
  readonly mesh: TMesh;
  readonly level: number;
}

/** Runs the very code that the product uses, and keeps the mesh at each of its steps. */
export function recordSteps(model: Model, procedure: Procedure, patch = 0): RecordedStep[] {
  const steps: RecordedStep[] = [];
  const level = procedure.kind === 'level' ? procedure.level : 0;
  const record: StepListener = (reason, mesh) => {
    if (steps.length * (mesh.knots[0].length + mesh.knots[1].length) > MOST_RECORDED) {
      throw new HastsError('There are too many steps on too large a mesh to play them.');
    }
    steps.push({ reason, mesh: cloneMesh(mesh), level });
  };
  const { mesh, topology } = model.patch(patch);
  if (procedure.kind === 'level') {
    model.checkSuitable('has no finer levels');
    const { sequence } = model.patches[patch];
    const reason = `Start: the mesh of level ${level}, with its extensions.`;
    steps.push({ reason, mesh: sequence.wholeLevel(level - 1).mesh, level: level - 1 });
    record(
      `Done: level ${level + 1} is analysis-suitable, and holds every function of level ${level}.`,
      sequence.replay(level, record),
    );
    return steps;
  }
  const isRepair = procedure.kind === 'repair';
  const start = isRepair
    ? counted(topology.violations.length, 'violation')
    : 'the mesh before refinement';
  record(`Start: ${start}.`, mesh);
  const done = applyChange(model, { ...procedure, patch }, { onStep: record }).model;
  record(
    `Done: the mesh is analysis-suitable${isRepair ? '' : ', and holds the old surface exactly'}.`,
    done.patches[patch].mesh,
  );
  return steps;
}
