import type { Model } from '../../kernel/document/model';
import { entryOf, facetsOf } from './facets';

/** Texture coordinates are (s, t). Each element keeps its own normals, so creases stay sharp. */
export function* objLines(model: Model): Generator<string> {
  const { triangles, welded, kept } = facetsOf(model);
  const { positions, parameters, normals, indices } = triangles;
  for (const vertex of kept) yield `v ${entryOf(positions, vertex, 3).join(' ')}`;
  for (const vertex of kept) yield `vt ${entryOf(parameters, vertex, 2).join(' ')}`;
  for (let vertex = 0; vertex < welded.length; vertex++) {
    yield `vn ${Array.from(entryOf(normals, vertex, 3), (value) => value.toFixed(6)).join(' ')}`;
  }
  const corner = (vertex: number): string =>
    `${welded[vertex] + 1}/${welded[vertex] + 1}/${vertex + 1}`;
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    yield `f ${Array.from(entryOf(indices, triangle, 3), corner).join(' ')}`;
  }
}
