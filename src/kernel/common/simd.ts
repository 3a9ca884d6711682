import { SIMD_CODE } from './simdCode';

const DOUBLES_IN_PAGE = 8192;

let compiled: WebAssembly.Module | undefined;

/**
 * The kernels of wasm/denseKernels.ts, with a memory of their own of at least `length` doubles.
 * Undefined where WebAssembly or its vectors are missing, or forbidden, or get no memory.
 */
export function vectorKernels<Kernels>(
  length: number,
): { readonly memory: Float64Array; readonly kernels: Kernels } | undefined {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(SIMD_CODE));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(length / DOUBLES_IN_PAGE) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { memory: new Float64Array(memory.buffer), kernels: exports as Kernels };
  } catch {
    return undefined;
  }
}
