import { vectorKernels } from '../common/simd';
import { plainKernels, type DenseKernels } from './denseKernels';

export interface Workspace {
  readonly memory: Float64Array;
  readonly kernels: DenseKernels;
}

/** 8 MB. WebAssembly's memory is slow to come by and never shrinks, so only a small one is kept. */
const KEPT_LENGTH = 2 ** 20;

let spare: Workspace | undefined;

/** Lends at least `length` doubles, which are not cleared. */
export function withWorkspace<T>(length: number, use: (workspace: Workspace) => T): T {
  if (length > KEPT_LENGTH) return use(newWorkspace(length));
  const workspace = spare ?? newWorkspace(KEPT_LENGTH);
  spare = undefined;
  const result = use(workspace);
  spare = workspace;
  return result;
}

function newWorkspace(length: number): Workspace {
  const withVectors = vectorKernels<DenseKernels>(length);
  if (withVectors) return withVectors;
  const memory = new Float64Array(length);
  return { memory, kernels: plainKernels(memory) };
}
