import type { BezierElement, BezierMesh } from '../../kernel/bezier/bezierMesh';
import { rowLength } from '../../kernel/bspline/bernstein';
import { multiplyMatrices, writeProduct } from '../../kernel/common/matrixProduct';
import { perDegree } from '../../kernel/common/perDegree';
import { resultOf, type Stage } from '../element/stage';
import { withRoom } from '../element/withRoom';
import type { Problem } from '../equations/problem';
import { dirichletValues } from './dirichlet';
import { ElementSystem } from './elementSystem';
import { PartialSystem, type AssembledSystem, type SystemSlice } from './partialSystem';
import { integral, tracesOf, type Trace } from './traces';
import { upTheTree, type AddElement } from './treeAssembly';

/**
 * The system for the coefficients that no side fixes, numbered as in a `Field`; and the points where
 * the fixed values jump.
 */
type Assembled = AssembledSystem & { readonly jumps: readonly number[][] };

/** The mesh is in the problem's coordinates. */
export function assemble(mesh: BezierMesh, problem: Problem): Assembled {
  return resultOf(assembly(mesh, problem));
}

export function assembly(mesh: BezierMesh, problem: Problem): Stage<SystemSlice, Assembled> {
  const { components, isSymmetric } = problem.form;
  const traces = tracesOf(mesh, problem);
  const ofKind = (kind: string): Trace[][] =>
    traces.map((own) => own.filter(({ data }) => data.kind === kind));
  const fixed = ofKind('value').map((own) => dirichletValues(mesh, own));
  const known = new Float64Array(components * mesh.functionCount).map(
    (_, k) => fixed[k % components].coefficients[Math.floor(k / components)],
  );
  const system = new PartialSystem(
    known,
    (k) => !fixed[k % components].isFixed[Math.floor(k / components)],
    isSymmetric,
  );

  const localOf = perDegree((degree) => new ElementSystem(degree, problem));
  const add = mesh.tree
    ? upTheTree(mesh.tree, localOf, system)
    : byElements(mesh, components, localOf, system);
  return {
    mesh,
    slice(first, end) {
      const run = { end };
      for (let position = first; position < end; position++) add(position, run);
      return system.takeSlice();
    },
    finish(slices) {
      ofKind('flux').forEach((own, component) => {
        for (const { functions, values, measure, given } of own) {
          functions.forEach((number, k) =>
            system.addLoad(components * number + component, integral(measure, values[k], given)),
          );
        }
      });
      const assembled = system.finish(slices);
      const { matrix, unknownOf } = assembled;
      const coordinates = mesh.supportStarts?.()?.map((starts) => {
        const own = new Float64Array(matrix.size);
        for (let k = 0; k < unknownOf.length; k++)
          if (unknownOf[k] >= 0) own[unknownOf[k]] = starts[Math.floor(k / components)];
        return own;
      });
      const jumps = fixed.flatMap((own) => own.jumps);
      return { ...assembled, matrix: { ...matrix, coordinates }, jumps };
    },
  };
}

/** Adds C K Cᵀ and C f for each element, with its operator C. */
function byElements(
  mesh: BezierMesh,
  components: number,
  localOf: (degree: BezierElement['degree']) => ElementSystem,
  system: PartialSystem,
): AddElement {
  let [halfway, matrix, load]: Float64Array[] = [0, 0, 0].map(() => new Float64Array(0));
  let numbers = new Int32Array(0);
  return (position, run) => {
    const { degree, net, count, functions, operator } = mesh.element(position);
    const [local, size, all] = [localOf(degree), rowLength(degree), components * count];
    local.integrate(net, run);
    [halfway, matrix, load] = [
      withRoom(halfway, count * size),
      withRoom(matrix, all * all),
      withRoom(load, all),
    ];
    if (numbers.length < all) numbers = new Int32Array(2 * all);
    for (const { test, trial, integrals } of local.blocks) {
      multiplyMatrices(count, size, size, operator, 0, integrals.matrix, 0, halfway, 0);
      writeProduct(
        halfway,
        operator,
        count,
        count,
        size,
        matrix,
        (test * all + trial) * count,
        all,
      );
    }
    for (let component = 0; component < components; component++) {
      writeProduct(local.loads[component], operator, 1, count, size, load, component * count);
      for (let k = 0; k < count; k++)
        numbers[component * count + k] = components * functions[k] + component;
    }
    system.add({ count: all, functions: numbers }, matrix, load);
  };
}
