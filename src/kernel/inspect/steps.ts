import { HastsError } from '../common/errors';
import { counted } from '../common/words';
import type { Model } from '../document/model';
import { refineModelSingleLevel } from '../document/refine';
import { repairModel } from '../document/reshape';
import type { Region } from '../hierarchy/marking';
import { nextLevelMesh } from '../hierarchy/nextLevel';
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
export function recordSteps(model: Model, procedure: Procedure): RecordedStep[] {
  const steps: RecordedStep[] = [];
  const level = procedure.kind === 'level' ? procedure.level : 0;
  const record: StepListener = (reason, mesh) => {
    if (steps.length * (mesh.knots[0].length + mesh.knots[1].length) > MOST_RECORDED) {
      throw new HastsError('There are too many steps on too large a mesh to play them.');
    }
    steps.push({ reason, mesh: cloneMesh(mesh), level });
  };
  switch (procedure.kind) {
    case 'level': {
      model.checkSuitable('has no finer levels');
      const { sequence } = model.topology;
      sequence.checkDepth(level + 1);
      const { mesh, extended } = sequence.level(level - 1);
      steps.push({
        reason: `Start: the mesh of level ${level}, with its extensions.`,
        mesh,
        level: level - 1,
      });
      record(
        `Done: level ${level + 1} is analysis-suitable, and holds every function of level ${level}.`,
        nextLevelMesh(mesh, extended, record),
      );
      break;
    }
    case 'repair':
      record(`Start: ${counted(model.topology.violations.length, 'violation')}.`, model.mesh);
      record(
        'Done: the mesh is analysis-suitable.',
        repairModel(model, { smallest: procedure.smallest, onStep: record }).model.mesh,
      );
      break;
    case 'singleLevel':
      record('Start: the mesh before refinement.', model.mesh);
      record(
        'Done: the mesh is analysis-suitable, and holds the old surface exactly.',
        refineModelSingleLevel(model, procedure.region, procedure.rings, record).model.mesh,
      );
  }
  return steps;
}
