import type { Model } from '../../kernel/document/model';
import { entryOf, facetsOf } from './facets';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
const TRIANGLES_PER_CHUNK = 4096;

/** Binary STL. It has no shared vertices, so neighbours repeat the very same numbers. */
export function* stlChunks(model: Model): Generator<Uint8Array> {
  const { triangles, welded, kept } = facetsOf(model);
  const total = triangles.indices.length / 3;
  const header = new Uint8Array(HEADER_BYTES + 4);
  header.set(new TextEncoder().encode('HASTS Studio'.padEnd(HEADER_BYTES)));
  new DataView(header.buffer).setUint32(HEADER_BYTES, total, true);
  yield header;

  for (let first = 0; first < total; first += TRIANGLES_PER_CHUNK) {
    const count = Math.min(TRIANGLES_PER_CHUNK, total - first);
    const view = new DataView(new ArrayBuffer(count * TRIANGLE_BYTES));
    for (let k = 0; k < count; k++) {
      const [a, b, c] = Array.from(entryOf(triangles.indices, first + k, 3), (vertex) =>
        entryOf(triangles.positions, kept[welded[vertex]], 3),
      );
      [...normalOf(a, b, c), ...a, ...b, ...c].forEach((value, field) =>
        view.setFloat32(k * TRIANGLE_BYTES + 4 * field, value, true),
      );
    }
    yield new Uint8Array(view.buffer);
  }
}

function normalOf(a: Float64Array, b: Float64Array, c: Float64Array): number[] {
  const normal = [0, 1, 2].map((k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  });
  const length = Math.hypot(...normal) || 1;
  return normal.map((value) => value / length);
}
