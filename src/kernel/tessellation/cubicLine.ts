// The sampler's fast path, for lines of degree 3 or less. It holds the whole polynomial in local
// variables, because reading it from an array for each vertex would cost more than the arithmetic.

/** Numbers for each coefficient of a line: wx, wy, wz, w, their slopes in v, and the value. */
export const LINE_STRIDE = 9;
/** A normal shorter than this share of the squared tangents is rounding noise. */
export const LEAST_NORMAL = 1e-10;

/** Four coefficients, from the constant one up, for each of the first eight numbers. */
const powers = new Float64Array(32);

/** The coefficient of u^k is the k-th difference of the Bernstein coefficients, times a binomial. */
function toPowers(line: Float64Array, degree: number): void {
  for (let part = 0; part < 8; part++) {
    const b0 = line[part];
    const b1 = line[LINE_STRIDE + part];
    const b2 = degree > 1 ? line[2 * LINE_STRIDE + part] : 0;
    powers[4 * part] = b0;
    powers[4 * part + 1] = degree * (b1 - b0);
    powers[4 * part + 2] = ((degree * (degree - 1)) / 2) * (b2 - b1 - (b1 - b0));
    powers[4 * part + 3] = degree > 2 ? line[3 * LINE_STRIDE + part] - b0 - 3 * (b2 - b1) : 0;
  }
}

/** Writes `segments` + 1 points and normals from vertex `first` on. False if a normal is missing. */
// prettier-ignore
export function sampleCubicLine(
  line: Float64Array,
  degree: number,
  segments: number,
  first: number,
  positions: Float64Array,
  normals: Float32Array,
): boolean {
  toPowers(line, degree);
  const x0 = powers[0], x1 = powers[1], x2 = powers[2], x3 = powers[3];
  const y0 = powers[4], y1 = powers[5], y2 = powers[6], y3 = powers[7];
  const z0 = powers[8], z1 = powers[9], z2 = powers[10], z3 = powers[11];
  const w0 = powers[12], w1 = powers[13], w2 = powers[14], w3 = powers[15];
  const xv0 = powers[16], xv1 = powers[17], xv2 = powers[18], xv3 = powers[19];
  const yv0 = powers[20], yv1 = powers[21], yv2 = powers[22], yv3 = powers[23];
  const zv0 = powers[24], zv1 = powers[25], zv2 = powers[26], zv3 = powers[27];
  const wv0 = powers[28], wv1 = powers[29], wv2 = powers[30], wv3 = powers[31];
  const step = 1 / segments;

  for (let i = 0, at = 3 * first; i <= segments; i++, at += 3) {
    const u = i * step, uu = u * u, uuu = uu * u;
    const scale = 1 / (w0 + u * w1 + (uu * w2 + uuu * w3));
    const x = (x0 + u * x1 + (uu * x2 + uuu * x3)) * scale;
    const y = (y0 + u * y1 + (uu * y2 + uuu * y3)) * scale;
    const z = (z0 + u * z1 + (uu * z2 + uuu * z3)) * scale;
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;

    // The tangents, each times w.
    const slope2 = 2 * u, slope3 = 3 * uu;
    const wu = w1 + slope2 * w2 + slope3 * w3;
    const xu = x1 + slope2 * x2 + slope3 * x3 - x * wu;
    const yu = y1 + slope2 * y2 + slope3 * y3 - y * wu;
    const zu = z1 + slope2 * z2 + slope3 * z3 - z * wu;
    const wv = wv0 + u * wv1 + (uu * wv2 + uuu * wv3);
    const xv = xv0 + u * xv1 + (uu * xv2 + uuu * xv3) - x * wv;
    const yv = yv0 + u * yv1 + (uu * yv2 + uuu * yv3) - y * wv;
    const zv = zv0 + u * zv1 + (uu * zv2 + uuu * zv3) - z * wv;

    const nx = yu * zv - zu * yv, ny = zu * xv - xu * zv, nz = xu * yv - yu * xv;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const tangents = xu * xu + yu * yu + zu * zu + (xv * xv + yv * yv + zv * zv);
    if (!(length > LEAST_NORMAL * tangents)) return false;
    const shrink = 1 / length;
    normals[at] = nx * shrink;
    normals[at + 1] = ny * shrink;
    normals[at + 2] = nz * shrink;
  }
  return true;
}
