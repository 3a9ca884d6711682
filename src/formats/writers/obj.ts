import { facetsOf, numbersAt } from './facets';
import { unitOf, type Subject, type Warn } from './subject';

/** Texture coordinates are (s, t). Each element keeps its own normals, so creases stay sharp. */
export function* objLines(subject: Subject, warn: Warn): Generator<string> {
  const { triangles, points, places } = facetsOf(subject, warn);
  const { positions, parameters, normals, indices } = triangles;
  const unit = unitOf(subject, warn);
  if (unit) yield `# units: ${unit}`;
  for (const vertex of places.kept) yield `v ${numbersAt(positions, 3 * vertex, 3)}`;
  for (const vertex of points.kept) yield `vt ${numbersAt(parameters, 2 * vertex, 2)}`;
  for (let at = 0; at < normals.length; at += 3)
    yield `vn ${normals[at].toFixed(6)} ${normals[at + 1].toFixed(6)} ${normals[at + 2].toFixed(6)}`;
  const corner = (vertex: number): string =>
    `${places.groupOf[vertex] + 1}/${points.groupOf[vertex] + 1}/${vertex + 1}`;
  for (let at = 0; at < indices.length; at += 3)
    yield `f ${corner(indices[at])} ${corner(indices[at + 1])} ${corner(indices[at + 2])}`;
}
