// The fast paths of `TensorMap`, for biquadratics and bicubics. They hold both matrices in local
// variables and touch each number of a grid once, which makes them several times faster than loops.
// `sKI` is the share of number K in result I along s, and `tKI` along t; a, b, c and d are the
// grid's rows, mapped along s. `| 0` keeps indices in integer registers, with no test for overflow.

/** Maps `count` square grids to grids of the same size. The layouts are those of `TensorMap`. */
export type GridKernel = (
  alongS: Float64Array,
  alongT: Float64Array,
  grids: Float64Array,
  at: number,
  count: number,
  out: Float64Array,
  outAt: number,
  outStride: number,
) => void;

// prettier-ignore
const mapThreeByThree: GridKernel = (alongS, alongT, grids, at, count, out, outAt, outStride) => {
  const s00 = alongS[0], s10 = alongS[3], s20 = alongS[6];
  const s01 = alongS[1], s11 = alongS[4], s21 = alongS[7];
  const s02 = alongS[2], s12 = alongS[5], s22 = alongS[8];
  const t00 = alongT[0], t10 = alongT[1], t20 = alongT[2];
  const t01 = alongT[3], t11 = alongT[4], t21 = alongT[5];
  const t02 = alongT[6], t12 = alongT[7], t22 = alongT[8];
  at |= 0; outAt |= 0;
  for (let grid = 0; grid < count; grid++, at = (at + 9) | 0, outAt = (outAt + outStride) | 0) {
    let x = grids[at], y = grids[(at + 1) | 0], z = grids[(at + 2) | 0];
    const a0 = x * s00 + y * s10 + z * s20;
    const a1 = x * s01 + y * s11 + z * s21;
    const a2 = x * s02 + y * s12 + z * s22;
    x = grids[(at + 3) | 0]; y = grids[(at + 4) | 0]; z = grids[(at + 5) | 0];
    const b0 = x * s00 + y * s10 + z * s20;
    const b1 = x * s01 + y * s11 + z * s21;
    const b2 = x * s02 + y * s12 + z * s22;
    x = grids[(at + 6) | 0]; y = grids[(at + 7) | 0]; z = grids[(at + 8) | 0];
    const c0 = x * s00 + y * s10 + z * s20;
    const c1 = x * s01 + y * s11 + z * s21;
    const c2 = x * s02 + y * s12 + z * s22;
    out[outAt] = a0 * t00 + b0 * t10 + c0 * t20;
    out[(outAt + 1) | 0] = a1 * t00 + b1 * t10 + c1 * t20;
    out[(outAt + 2) | 0] = a2 * t00 + b2 * t10 + c2 * t20;
    out[(outAt + 3) | 0] = a0 * t01 + b0 * t11 + c0 * t21;
    out[(outAt + 4) | 0] = a1 * t01 + b1 * t11 + c1 * t21;
    out[(outAt + 5) | 0] = a2 * t01 + b2 * t11 + c2 * t21;
    out[(outAt + 6) | 0] = a0 * t02 + b0 * t12 + c0 * t22;
    out[(outAt + 7) | 0] = a1 * t02 + b1 * t12 + c1 * t22;
    out[(outAt + 8) | 0] = a2 * t02 + b2 * t12 + c2 * t22;
  }
};

// prettier-ignore
const mapFourByFour: GridKernel = (alongS, alongT, grids, at, count, out, outAt, outStride) => {
  const s00 = alongS[0], s10 = alongS[4], s20 = alongS[8], s30 = alongS[12];
  const s01 = alongS[1], s11 = alongS[5], s21 = alongS[9], s31 = alongS[13];
  const s02 = alongS[2], s12 = alongS[6], s22 = alongS[10], s32 = alongS[14];
  const s03 = alongS[3], s13 = alongS[7], s23 = alongS[11], s33 = alongS[15];
  const t00 = alongT[0], t10 = alongT[1], t20 = alongT[2], t30 = alongT[3];
  const t01 = alongT[4], t11 = alongT[5], t21 = alongT[6], t31 = alongT[7];
  const t02 = alongT[8], t12 = alongT[9], t22 = alongT[10], t32 = alongT[11];
  const t03 = alongT[12], t13 = alongT[13], t23 = alongT[14], t33 = alongT[15];
  at |= 0; outAt |= 0;
  for (let grid = 0; grid < count; grid++, at = (at + 16) | 0, outAt = (outAt + outStride) | 0) {
    let w = grids[at], x = grids[(at + 1) | 0], y = grids[(at + 2) | 0], z = grids[(at + 3) | 0];
    const a0 = w * s00 + x * s10 + y * s20 + z * s30;
    const a1 = w * s01 + x * s11 + y * s21 + z * s31;
    const a2 = w * s02 + x * s12 + y * s22 + z * s32;
    const a3 = w * s03 + x * s13 + y * s23 + z * s33;
    w = grids[(at + 4) | 0]; x = grids[(at + 5) | 0]; y = grids[(at + 6) | 0]; z = grids[(at + 7) | 0];
    const b0 = w * s00 + x * s10 + y * s20 + z * s30;
    const b1 = w * s01 + x * s11 + y * s21 + z * s31;
    const b2 = w * s02 + x * s12 + y * s22 + z * s32;
    const b3 = w * s03 + x * s13 + y * s23 + z * s33;
    w = grids[(at + 8) | 0]; x = grids[(at + 9) | 0]; y = grids[(at + 10) | 0]; z = grids[(at + 11) | 0];
    const c0 = w * s00 + x * s10 + y * s20 + z * s30;
    const c1 = w * s01 + x * s11 + y * s21 + z * s31;
    const c2 = w * s02 + x * s12 + y * s22 + z * s32;
    const c3 = w * s03 + x * s13 + y * s23 + z * s33;
    w = grids[(at + 12) | 0]; x = grids[(at + 13) | 0]; y = grids[(at + 14) | 0]; z = grids[(at + 15) | 0];
    const d0 = w * s00 + x * s10 + y * s20 + z * s30;
    const d1 = w * s01 + x * s11 + y * s21 + z * s31;
    const d2 = w * s02 + x * s12 + y * s22 + z * s32;
    const d3 = w * s03 + x * s13 + y * s23 + z * s33;
    out[outAt] = a0 * t00 + b0 * t10 + c0 * t20 + d0 * t30;
    out[(outAt + 1) | 0] = a1 * t00 + b1 * t10 + c1 * t20 + d1 * t30;
    out[(outAt + 2) | 0] = a2 * t00 + b2 * t10 + c2 * t20 + d2 * t30;
    out[(outAt + 3) | 0] = a3 * t00 + b3 * t10 + c3 * t20 + d3 * t30;
    out[(outAt + 4) | 0] = a0 * t01 + b0 * t11 + c0 * t21 + d0 * t31;
    out[(outAt + 5) | 0] = a1 * t01 + b1 * t11 + c1 * t21 + d1 * t31;
    out[(outAt + 6) | 0] = a2 * t01 + b2 * t11 + c2 * t21 + d2 * t31;
    out[(outAt + 7) | 0] = a3 * t01 + b3 * t11 + c3 * t21 + d3 * t31;
    out[(outAt + 8) | 0] = a0 * t02 + b0 * t12 + c0 * t22 + d0 * t32;
    out[(outAt + 9) | 0] = a1 * t02 + b1 * t12 + c1 * t22 + d1 * t32;
    out[(outAt + 10) | 0] = a2 * t02 + b2 * t12 + c2 * t22 + d2 * t32;
    out[(outAt + 11) | 0] = a3 * t02 + b3 * t12 + c3 * t22 + d3 * t32;
    out[(outAt + 12) | 0] = a0 * t03 + b0 * t13 + c0 * t23 + d0 * t33;
    out[(outAt + 13) | 0] = a1 * t03 + b1 * t13 + c1 * t23 + d1 * t33;
    out[(outAt + 14) | 0] = a2 * t03 + b2 * t13 + c2 * t23 + d2 * t33;
    out[(outAt + 15) | 0] = a3 * t03 + b3 * t13 + c3 * t23 + d3 * t33;
  }
};

/** From a biquadratic or bicubic grid to one of any size, such as the points of a finer rule. */
// prettier-ignore
export function samplingKernel(side: 3 | 4, width: number, height: number): GridKernel {
  return side === 3
    ? (alongS, alongT, grids, at, count, out, outAt, outStride) => {
      for (let grid = 0; grid < count; grid++, at += 9, outAt += outStride) {
        const a0 = grids[at], a1 = grids[at + 1], a2 = grids[at + 2];
        const b0 = grids[at + 3], b1 = grids[at + 4], b2 = grids[at + 5];
        const c0 = grids[at + 6], c1 = grids[at + 7], c2 = grids[at + 8];
        for (let i = 0; i < width; i++) {
          const x = alongS[i], y = alongS[width + i], z = alongS[2 * width + i];
          const a = a0 * x + a1 * y + a2 * z, b = b0 * x + b1 * y + b2 * z, c = c0 * x + c1 * y + c2 * z;
          for (let t = 0, to = outAt + i; t < 3 * height; t += 3, to = (to + width) | 0)
            out[to] = a * alongT[t] + b * alongT[(t + 1) | 0] + c * alongT[(t + 2) | 0];
        }
      }
    }
    : (alongS, alongT, grids, at, count, out, outAt, outStride) => {
      for (let grid = 0; grid < count; grid++, at += 16, outAt += outStride) {
        const a0 = grids[at], a1 = grids[at + 1], a2 = grids[at + 2], a3 = grids[at + 3];
        const b0 = grids[at + 4], b1 = grids[at + 5], b2 = grids[at + 6], b3 = grids[at + 7];
        const c0 = grids[at + 8], c1 = grids[at + 9], c2 = grids[at + 10], c3 = grids[at + 11];
        const d0 = grids[at + 12], d1 = grids[at + 13], d2 = grids[at + 14], d3 = grids[at + 15];
        for (let i = 0; i < width; i++) {
          const w = alongS[i], x = alongS[width + i], y = alongS[2 * width + i], z = alongS[3 * width + i];
          const a = a0 * w + a1 * x + a2 * y + a3 * z, b = b0 * w + b1 * x + b2 * y + b3 * z;
          const c = c0 * w + c1 * x + c2 * y + c3 * z, d = d0 * w + d1 * x + d2 * y + d3 * z;
          for (let t = 0, to = outAt + i; t < 4 * height; t += 4, to = (to + width) | 0)
            out[to] = a * alongT[t] + b * alongT[(t + 1) | 0] + c * alongT[(t + 2) | 0] + d * alongT[(t + 3) | 0];
        }
      }
    };
}

/** By the length of a grid's side. */
export const GRID_KERNELS: Partial<Record<number, GridKernel>> = {
  3: mapThreeByThree,
  4: mapFourByFour,
};
