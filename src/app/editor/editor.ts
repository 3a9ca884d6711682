import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Photograph } from '../../formats/figure/figure';
import type { FitApi } from '../../worker/fitApi';
import type { Pair } from '../../kernel/common/axis';
import type { Point3 } from '../../kernel/space/surface';
import type { KernelApi } from '../../worker/kernelApi';
import type { SolverApi } from '../../worker/solverApi';
import { KernelLink } from '../workers/kernelLink';
import type { Connect } from '../workers/workerLink';
import { Checker } from './checker';
import { Comparison } from './comparison';
import { Fairness } from './fairness';
import { Fitting } from './fitting';
import { History } from './history';
import { Instruments } from './instruments';
import { MeshCamera } from './meshCamera';
import { Notices } from './notices';
import { Poses } from './poses';
import { Preview } from './preview';
import { Shaper } from './shaper';
import { Solver } from './solve';
import { startingState, type EditorState } from './state';
import { View } from './view';

interface Workers {
  readonly kernel: Connect<KernelApi>;
  readonly solver: Connect<SolverApi>;
  readonly fit: Connect<FitApi>;
}

/** The scene as a PNG in a data URL, with the box round its subject and where points fall on it. */
export interface SceneShot {
  readonly image: string;
  readonly extent: Pair<Point3>;
  /** False in a close view, where axes along the box would cross the subject or leave the picture. */
  readonly isWhole: boolean;
  readonly pixelOf: (point: Point3) => Pair<number>;
}

/** One studio: its state, and the parts that change it. It needs neither React nor a browser. */
export class Editor {
  readonly store = createStore(startingState);
  readonly set: StoreApi<EditorState>['setState'] = this.store.setState;
  readonly kernel: KernelLink;
  readonly solver: Solver;
  readonly checker: Checker;
  readonly fitting: Fitting;
  readonly history = new History(this);
  readonly preview = new Preview(this);
  readonly shaper = new Shaper(this);
  readonly view = new View(this);
  readonly meshCamera = new MeshCamera(this);
  readonly poses = new Poses();
  readonly instruments = new Instruments(this);
  readonly comparison = new Comparison(this);
  readonly fairness = new Fairness(this);
  readonly notices = new Notices(this);
  /** Each view on screen adds the way to take a picture of it. The first of a kind is the one exported. */
  readonly photographers = {
    mesh: new Set<() => Photograph>(),
    scene: new Set<() => HTMLCanvasElement>(),
    figure: new Set<(size: Pair<number>, scale: number) => SceneShot>(),
  };

  /** Each is offered the files that the user opens, and says whether they were its own. */
  readonly fileTakers = new Set<
    (files: readonly { contents: Blob; name: string }[]) => Promise<boolean>
  >();

  constructor(workers: Workers) {
    this.kernel = new KernelLink(workers.kernel, () => {
      const { detail, closeUp, mode, handleLevel } = this.state;
      return { detail, closeUp, handleLevel: mode === 'shape' ? handleLevel : undefined };
    });
    this.solver = new Solver(this, workers.solver);
    this.checker = new Checker(this, workers.kernel);
    this.fitting = new Fitting(this, workers.fit);
  }

  get state(): EditorState {
    return this.store.getState();
  }
}

export function createEditor(workers: Workers, { isEmbedded = false } = {}): Editor {
  const editor = new Editor(workers);
  editor.set({ isEmbedded });
  return editor;
}
