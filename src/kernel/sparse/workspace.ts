import { plainKernels, type DenseKernels } from './denseKernels';
import { SIMD_CODE } from './simdCode';

export interface Workspace {
  readonly memory: Float64Array;
  readonly kernels: DenseKernels;
}

const DOUBLES_IN_PAGE = 8192;
/** 8 MB. WebAssembly's memory is slow to come by and never shrinks, so only a small one is kept. */
const KEPT_LENGTH = 2 ** 20;

let compiled: WebAssembly.Module | undefined;
let spare: Workspace | undefined;

/** Lends at least `length` doubles, which are not cleared. */
export function withWorkspace<T>(length: number, use: (workspace: Workspace) => T): T {
  if (length > KEPT_LENGTH) return use(simdWorkspace(length) ?? plainWorkspace(length));
  const workspace = spare ?? simdWorkspace(KEPT_LENGTH) ?? plainWorkspace(KEPT_LENGTH);
  spare = undefined;
  const result = use(workspace);
  spare = workspace;
  return result;
}

export function plainWorkspace(length: number): Workspace {
  const memory = new Float64Array(length);
  return { memory, kernels: plainKernels(memory) };
}

/** Undefined where WebAssembly or its vectors are missing, or forbidden, or get no memory. */
export function simdWorkspace(length: number): Workspace | undefined {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(SIMD_CODE));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(length / DOUBLES_IN_PAGE) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { memory: new Float64Array(memory.buffer), kernels: exports as unknown as DenseKernels };
  } catch {
    return undefined;
  }
}
