/** wasm/plugin.ts fills this in while bundling or testing. Without it, the plain kernels serve. */
export const SIMD_CODE: readonly number[] = [];
