/**
 * The loops that take a factorisation's time, on one block of memory. Places count doubles from
 * its start. A panel of `depth` lines is packed in strips, each `depth` x 4, of four neighbours.
 */
// prettier-ignore
export interface DenseKernels {
  /**
   * Packs `count` vectors, `across` apart, whose entries are `down` apart, and solves each with a
   * packed lower triangle that has ones on its diagonal.
   */
  solveStrips(source: number, down: number, across: number, count: number, depth: number, triangle: number, packed: number): void;
  /**
   * Subtracts the product of two packed panels, with `depth` factors between them, from a square.
   * A strip's room after the factors may be overwritten.
   */
  subtractProduct(left: number, factors: number, right: number, count: number, depth: number, target: number, stride: number, upperOnly: boolean): void;
  /** Adds a square to the rows and columns of another that are listed at `places`, as 32-bit integers. */
  scatter(source: number, sourceStride: number, count: number, places: number, target: number, stride: number, upperOnly: boolean): void;
}

/** `| 0` spares each index a test for overflow. */
// prettier-ignore
export function plainKernels(memory: Float64Array): DenseKernels {
  const integers = new Int32Array(memory.buffer);
  return {
    solveStrips(source, down, across, count, depth, triangle, packed) {
      for (let first = 0; first < count; first += 4, packed += 4 * depth) {
        for (let k = 0, from = source + first * across; k < depth; k++, from += down) {
          let x0 = memory[from], x1 = memory[from + across], x2 = memory[from + 2 * across], x3 = memory[from + 3 * across];
          let at = packed;
          for (let j = triangle + k * depth, end = j + k; j < end; j++, at = (at + 4) | 0) {
            const t = memory[j];
            x0 -= t * memory[at]; x1 -= t * memory[(at + 1) | 0]; x2 -= t * memory[(at + 2) | 0]; x3 -= t * memory[(at + 3) | 0];
          }
          memory[at] = x0; memory[at + 1] = x1; memory[at + 2] = x2; memory[at + 3] = x3;
        }
      }
    },
    subtractProduct(left, factors, right, count, depth, target, stride, upperOnly) {
      for (let row = 0; row < count; row += 2) {
        const pair = left + (row & ~3) * depth + (row & 3);
        for (let column = upperOnly ? row & ~3 : 0; column < count; column += 4) {
          let u0 = 0, u1 = 0, u2 = 0, u3 = 0, v0 = 0, v1 = 0, v2 = 0, v3 = 0;
          for (let k = factors, a = pair, b = right + column * depth; k < factors + depth; k++, a = (a + 4) | 0, b = (b + 4) | 0) {
            const u = memory[a] * memory[k], v = memory[(a + 1) | 0] * memory[k];
            const b0 = memory[b], b1 = memory[(b + 1) | 0], b2 = memory[(b + 2) | 0], b3 = memory[(b + 3) | 0];
            u0 += u * b0; u1 += u * b1; u2 += u * b2; u3 += u * b3;
            v0 += v * b0; v1 += v * b1; v2 += v * b2; v3 += v * b3;
          }
          const top = target + row * stride + column, bottom = top + stride;
          memory[top] -= u0; memory[top + 1] -= u1; memory[top + 2] -= u2; memory[top + 3] -= u3;
          memory[bottom] -= v0; memory[bottom + 1] -= v1; memory[bottom + 2] -= v2; memory[bottom + 3] -= v3;
        }
      }
    },
    scatter(source, sourceStride, count, places, target, stride, upperOnly) {
      for (let i = 0; i < count; i++, source += sourceStride) {
        const row = target + integers[2 * places + i] * stride;
        for (let j = upperOnly ? i : 0; j < count; j++) memory[row + integers[2 * places + j]] += memory[source + j];
      }
    },
  };
}
