import { entryOf, facetsOf } from './facets';
import { unitOf, type Subject, type Warn } from './subject';

/** Texture coordinates are (s, t). Each element keeps its own normals, so creases stay sharp. */
export function* objLines(subject: Subject, warn: Warn): Generator<string> {
  const { triangles, points, places } = facetsOf(subject, warn);
  const { positions, parameters, normals, indices } = triangles;
  const unit = unitOf(subject, warn);
  if (unit) yield `# units: ${unit}`;
  for (const vertex of places.kept) yield `v ${entryOf(positions, vertex, 3).join(' ')}`;
  for (const vertex of points.kept) yield `vt ${entryOf(parameters, vertex, 2).join(' ')}`;
  for (let vertex = 0; vertex < normals.length / 3; vertex++) {
    yield `vn ${Array.from(entryOf(normals, vertex, 3), (value) => value.toFixed(6)).join(' ')}`;
  }
  const corner = (vertex: number): string =>
    `${places.groupOf[vertex] + 1}/${points.groupOf[vertex] + 1}/${vertex + 1}`;
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    yield `f ${Array.from(entryOf(indices, triangle, 3), corner).join(' ')}`;
  }
}
