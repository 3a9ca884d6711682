import { HastsError } from '../../kernel/common/errors';
import { formatCount, formatNumber } from '../../kernel/common/words';
import { distance } from '../../kernel/space/surface';
import type { Triangles } from '../../kernel/tessellation/tessellate';
import { properTriangles } from '../../kernel/tessellation/weld';
import { CHORD_ERROR, entryOf, facetsOf } from './facets';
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
    for (let k = 0; k < count; k++) {
      const [a, b, c] = Array.from(entryOf(indices, first + k, 3), (vertex) =>
        entryOf(triangles.positions, vertex, 3),
      );
      [...normalOf(a, b, c), ...a, ...b, ...c].forEach((value, field) =>
        view.setFloat32(k * TRIANGLE_BYTES + 4 * field, value, true),
      );
    }
    yield new Uint8Array(view.buffer);
  }
}

/** The triangles that keep three corners in 32-bit numbers. */
function survivingRounding(
  { positions, indices }: Triangles,
  size: number,
  warn: Warn,
): Uint32Array {
  const rounded = Float32Array.from(positions);
  const shift = positions.reduce((most, x, at) => Math.max(most, Math.abs(x - rounded[at])), 0);
  if (shift === Infinity) {
    throw new HastsError(
      `The coordinates are too large for STL's 32-bit numbers. Scale the surface down, or ${IN_FULL}.`,
    );
  }
  const surviving = properTriangles(indices, (a, b) =>
    [0, 1, 2].every((k) => rounded[3 * a + k] === rounded[3 * b + k]),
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

function normalOf(a: Float64Array, b: Float64Array, c: Float64Array): number[] {
  const normal = [0, 1, 2].map((k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  });
  const length = Math.hypot(...normal) || 1;
  return normal.map((value) => value / length);
}
