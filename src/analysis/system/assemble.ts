import type { Extraction } from '../../kernel/extraction/extraction';
import { orientationOf } from '../domain/folds';
import { SIDES } from '../domain/sides';
import type { Problem } from '../problems/problem';
import { forEachReporting, type Progress } from '../progress';
import { dirichletValues, type DirichletValues } from './dirichlet';
import { ElementSystem } from './elementSystem';
import { PartialSystem, type AssembledSystem } from './partialSystem';
import { integral, tracesAlong, type SideTraces } from './traces';
import { TreeAssembly } from './treeAssembly';

/** The system for the functions that no Dirichlet side fixes. The basis must be truncated. */
export function assemble(
  extraction: Extraction,
  problem: Problem,
  report?: Progress,
): AssembledSystem & Pick<DirichletValues, 'jumps'> {
  const sidesOf = (kind: string): SideTraces[] =>
    SIDES.filter(({ name }) => problem.sides[name].kind === kind).map((side) =>
      tracesAlong(extraction, side, problem.sides[side.name]),
    );
  const { isFixed, coefficients, jumps } = dirichletValues(
    extraction,
    sidesOf('dirichlet'),
    problem,
  );
  const system = new PartialSystem(
    coefficients,
    (position) => !isFixed[position],
    !problem.velocity,
  );

  const local = new ElementSystem(extraction.degree, problem, orientationOf(extraction));
  const tree = new TreeAssembly(extraction, system);
  forEachReporting(extraction.elementCount, report, (position) => {
    const node = extraction.nodeAt(position);
    local.integrate(node.net);
    tree.add(node, local.matrix, local.load);
  });

  for (const { side, functions, values, x, y, measure } of sidesOf('flux').flatMap(
    ({ traces }) => traces,
  )) {
    const flux = x.map((_, point) => problem.sides[side.name].value(x[point], y[point]));
    functions.forEach((position, k) =>
      system.addLoad(position, integral(measure, values[k], flux)),
    );
  }
  return { ...system.finish(), jumps };
}
