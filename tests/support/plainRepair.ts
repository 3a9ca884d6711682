import type { PlainJunction, PlainMesh } from './plainMesh';

/** The greedy rule, recounting the whole mesh for each candidate. Ties go to the first T-junction. */
export function plainRepair(start: PlainMesh, coarse?: PlainMesh) {
  const old = coarse?.junctions() ?? [];
  const faults = (mesh: PlainMesh) => [
    ...mesh.violations(),
    ...mesh.junctions().flatMap((own) => (fallsShort(mesh, own, old) ? [[own]] : [])),
  ];
  for (let mesh = start; ;) {
    const candidates = faults(mesh)
      .flat()
      .sort((a, b) => a.axis - b.axis || a.line - b.line || a.at - b.at);
    if (candidates.length === 0) return mesh;
    const results = [...new Set(candidates)].map((junction) => mesh.with([mesh.bay(junction)]));
    const counts = results.map((result) => faults(result).length);
    mesh = results[counts.indexOf(Math.min(...counts))];
  }
}

/** The T-junction's segment holds a coarse one whose face extension went further. */
function fallsShort(mesh: PlainMesh, own: PlainJunction, coarse: PlainJunction[]) {
  return coarse.some(
    ({ axis, line, at, direction, faceEnd }) =>
      axis === own.axis &&
      line === own.line &&
      direction === own.direction &&
      mesh.spans(axis, line, Math.min(at, own.at), Math.max(at, own.at)) &&
      direction * faceEnd > direction * own.faceEnd,
  );
}
