/** Of triangles whose corners are given by name. */
export function topologyOf(triangles: string[][]) {
  const uses = new Map<string, number>();
  for (const [a, b, c] of triangles) {
    for (const edge of [
      [a, b],
      [b, c],
      [c, a],
    ].map((ends) => ends.sort().join(' ')))
      uses.set(edge, (uses.get(edge) ?? 0) + 1);
  }
  return {
    collapsed: triangles.filter((corners) => new Set(corners).size < 3).length,
    isClosed: [...uses.values()].every((count) => count === 2),
    euler: new Set(triangles.flat()).size - uses.size + triangles.length,
  };
}

/** The triangles of an OBJ file, by the numbers of their corners, and those corners. */
export function readObj(text: string) {
  const numbers = (pattern: RegExp) => Array.from(text.matchAll(pattern), (line) => line.slice(1));
  const points = numbers(/^v (\S+) (\S+) (\S+)/gm).map((point) => point.map(Number));
  const triangles = numbers(/^f (\d+)\S+ (\d+)\S+ (\d+)/gm);
  const corners = triangles.map((triangle) => triangle.map((name) => points[Number(name) - 1]));
  return { triangles, corners };
}
