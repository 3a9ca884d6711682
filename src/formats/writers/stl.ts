import { HastsError } from '../../kernel/common/errors';
import { cross, minus, pointIn } from '../../kernel/common/points';
import { formatCount, formatNumber } from '../../kernel/common/words';
import { distance } from '../../kernel/space/surface';
import type { Triangles } from '../../kernel/tessellation/tessellate';
import { properTriangles } from '../../kernel/tessellation/weld';
import { CHORD_ERROR, facetsOf } from './facets';
import { unitOf, type Subject, type Warn } from './subject';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
const TRIANGLES_PER_CHUNK = 4096;
const IN_FULL = 'write OBJ or VTU, which keep every digit';

/** Binary STL. It has no shared vertices, so neighbours repeat the very same numbers. */
export function* stlChunks(subject: Subject, warn: Warn): Generator<Uint8Array> {
  const { triangles } = facetsOf(subject, warn);
  const indices = survivingRounding(triangles, distance(...subject.bounds), warn);
  const total = indices.length / 3;
  const unit = unitOf(subject, warn);
  const title = unit ? `HASTS Studio UNITS=${unit}` : 'HASTS Studio';
  const header = new Uint8Array(HEADER_BYTES + 4);
  header.set(new TextEncoder().encode(title.padEnd(HEADER_BYTES)));
  new DataView(header.buffer).setUint32(HEADER_BYTES, total, true);
  yield header;

  for (let first = 0; first < total; first += TRIANGLES_PER_CHUNK) {
    const count = Math.min(TRIANGLES_PER_CHUNK, total - first);
    const view = new DataView(new ArrayBuffer(count * TRIANGLE_BYTES));
    for (let k = 0; k < count; k++)
      writeFacet(triangles.positions, indices, 3 * (first + k), view, k * TRIANGLE_BYTES);
    yield new Uint8Array(view.buffer);
  }
}

/** The triangles that keep three corners in 32-bit numbers. */
function survivingRounding(
  { positions, indices }: Triangles,
  size: number,
  warn: Warn,
): Uint32Array {
  const rounded = new Float32Array(positions);
  const shift = positions.reduce((most, x, at) => Math.max(most, Math.abs(x - rounded[at])), 0);
  if (shift === Infinity) {
    throw new HastsError(
      `The coordinates are too large for STL's 32-bit numbers. Scale the surface down, or ${IN_FULL}.`,
    );
  }
  const surviving = properTriangles(
    indices,
    (a, b) =>
      rounded[3 * a] === rounded[3 * b] &&
      rounded[3 * a + 1] === rounded[3 * b + 1] &&
      rounded[3 * a + 2] === rounded[3 * b + 2],
  );
  const [lost, all] = [indices.length - surviving.length, indices.length].map(
    (corners) => corners / 3,
  );
  const loss = `${formatCount(lost)} of ${formatCount(all)} facets collapse and are left out`;
  if (shift > CHORD_ERROR * size) {
    const [cause, remedy] =
      size < 1e-37
        ? ['is too small', 'Scale it up']
        : ['lies too far from the origin', 'Move it to the origin'];
    warn(
      `The surface ${cause} for STL's 32-bit numbers: it is ${formatNumber(size, 3)} across, and points move by up to ${formatNumber(shift, 2)}${lost > 0 ? `; ${loss}` : ''}. ${remedy}, or ${IN_FULL}.`,
    );
  } else if (lost > 0) {
    warn(
      `${loss}: they are finer than STL's 32-bit numbers. That opens no hole. To have them all, ${IN_FULL}.`,
    );
  }
  return surviving;
}

/** The normal and the corners of the triangle that starts at `first` in `indices`. */
function writeFacet(
  positions: Float64Array,
  indices: Uint32Array,
  first: number,
  view: DataView,
  at: number,
): void {
  const a = pointIn(positions, indices[first]);
  const b = pointIn(positions, indices[first + 1]);
  const c = pointIn(positions, indices[first + 2]);
  const normal = cross(minus(b, a), minus(c, a));
  const length = Math.hypot(normal[0], normal[1], normal[2]) || 1;
  for (let k = 0; k < 3; k++, at += 4) {
    view.setFloat32(at, normal[k] / length, true);
    view.setFloat32(at + 12, a[k], true);
    view.setFloat32(at + 24, b[k], true);
    view.setFloat32(at + 36, c[k], true);
  }
}
