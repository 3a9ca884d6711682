import type { PlacedMesh } from '../../bezier/bezierMesh';
import { bernsteinRow, refinementCoefficient } from '../../bspline/bspline';
import { perAxis, type Axis } from '../../common/axis';
import { rangeOf, type Box } from '../../common/box';
import { counted } from '../../common/words';
import type { Model } from '../../document/model';
import type { Level } from '../../hierarchy/level';
import { Faults, ROUNDING, skipped, type Finding, type Progress } from './check';

/** On each element of a finer level, rebuilds its parent's functions from its own. */
export function checkNesting(model: Model, mesh: PlacedMesh, progress?: Progress): Finding {
  if (!model.isSuitable) return skipped('A mesh that is not suitable has no finer levels.');
  const faults = new Faults();
  let [count, depth] = [0, 1];
  for (const { index, hierarchy, sequence } of model.patches) {
    depth = Math.max(depth, hierarchy.domains.length);
    // Depth first, an element's ancestors are mostly those of the one before.
    const done = hierarchy.domains.map(() => -1);
    for (let own = 0; own < hierarchy.elementCount; own++) {
      const position = mesh.patchStarts[index] + own;
      if (position % 1024 === 0) progress?.(position / mesh.elementCount);
      for (let { level, id } = hierarchy.element(own); level > 0 && done[level] !== id; level--) {
        done[level] = id;
        count++;
        faults.note(
          misfitOn(sequence.level(level - 1), sequence.level(level), id),
          ROUNDING,
          position,
        );
        id = sequence.level(level).parents.data[id];
      }
    }
  }
  if (depth === 1) return skipped('There is only one level.');
  return faults.finding(
    `Each function is a sum of the next level's within ${faults.error} on ${counted(count, 'finer element')}, over ${counted(depth, 'level')}.`,
    `The next level's functions miss a coarser one by up to ${faults.error} on ${faults.among(mesh)}.`,
  );
}

/** The distinct univariate factors of some functions, with their rows over a box. */
interface Factors {
  readonly knots: Float64Array;
  readonly offsets: number[];
  readonly rows: Float64Array;
  /** For each function, its place among them. */
  readonly places: number[];
}

function factorsOf({ functions, mesh }: Level, ids: Int32Array, box: Box, axis: Axis): Factors {
  const all = Array.from(ids, (id) => functions.offset(id, axis));
  const [offsets, knots, degree] = [
    [...new Set(all)],
    functions.factors[axis].knots.data,
    mesh.degree[axis],
  ];
  const rows = new Float64Array(offsets.length * (degree + 1));
  offsets.forEach((at, k) =>
    bernsteinRow(knots, at, degree, ...rangeOf(box, axis), rows, k * (degree + 1)),
  );
  return { knots, offsets, rows, places: all.map((at) => offsets.indexOf(at)) };
}

function misfitOn(coarse: Level, fine: Level, element: number): number {
  const [box, { degree }] = [fine.box(element), fine.mesh];
  const [parents, children] = [
    coarse.functionsOn(fine.parents.data[element]),
    fine.functionsOn(element),
  ];
  const [s, t] = perAxis((axis) => {
    const [from, to] = [
      factorsOf(coarse, parents, box, axis),
      factorsOf(fine, children, box, axis),
    ];
    const shares = from.offsets.map((a) =>
      to.offsets.map((b) => refinementCoefficient(from.knots, a, degree[axis], to.knots, b)),
    );
    return { from, to, shares };
  });
  const [m, n] = [degree[0] + 1, degree[1] + 1];
  const rest = new Float64Array(m * n);
  const add = (weight: number, alongS: Factors, alongT: Factors, k: number): void => {
    for (let j = 0, at = 0; weight !== 0 && j < n; j++) {
      const scale = weight * alongT.rows[alongT.places[k] * n + j];
      for (let i = 0, from = alongS.places[k] * m; i < m; i++)
        rest[at++] += scale * alongS.rows[from + i];
    }
  };
  let misfit = 0;
  for (let parent = 0; parent < parents.length; parent++) {
    add(-1, s.from, t.from, parent);
    const [inS, inT] = [s.shares[s.from.places[parent]], t.shares[t.from.places[parent]]];
    for (let child = 0; child < children.length; child++)
      add(inS[s.to.places[child]] * inT[t.to.places[child]], s.to, t.to, child);
    for (let k = 0; k < rest.length; k++) misfit = Math.max(misfit, Math.abs(rest[k]));
    rest.fill(0);
  }
  return misfit;
}
