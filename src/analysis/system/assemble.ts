import type { Extraction } from '../../kernel/extraction/extraction';
import { orientationOf } from '../domain/folds';
import type { Problem } from '../problems/problem';
import { forEachReporting, type Progress } from '../progress';
import { connectivityOf } from './connectivity';
import { dirichletValues } from './dirichlet';
import { ElementSystem } from './elementSystem';
import { PartialSystem } from './partialSystem';
import { integral, tracesOf, type Trace } from './traces';

/** The system for the functions that no Dirichlet side fixes. The basis must be truncated. */
export function assemble(
  extraction: Extraction,
  problem: Problem,
  report?: Progress,
): PartialSystem {
  const { functions, boxes, boundary } = connectivityOf(extraction);
  const traces = tracesOf(extraction, boundary);
  const ofKind = (kind: string): Trace[] =>
    traces.filter(({ side }) => problem.sides[side.name].kind === kind);
  const { isFixed, coefficients } = dirichletValues(extraction, ofKind('dirichlet'), problem);
  const system = new PartialSystem(
    coefficients,
    (position) => !isFixed[position],
    functions,
    boxes,
  );

  const local = new ElementSystem(extraction.degree, problem, orientationOf(extraction));
  forEachReporting(extraction.elementCount, report, (position) => {
    const element = extraction.element(position);
    local.integrate(element);
    system.add(element.functions, element.count, local.matrix, local.load);
  });

  for (const { side, functions, values, x, y, measure } of ofKind('flux')) {
    const flux = x.map((_, point) => problem.sides[side.name].value(x[point], y[point]));
    functions.forEach((position, k) =>
      system.addLoad(position, integral(measure, values[k], flux)),
    );
  }
  return system;
}
