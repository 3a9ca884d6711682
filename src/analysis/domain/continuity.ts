import { AXES, AXIS_NAMES, type Axis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { Extraction } from '../../kernel/extraction/extraction';

/** The interior knots of level 1 that occur at least `times` times. Finer levels repeat no others. */
export function repeatedKnots({ hierarchy }: Extraction, axis: Axis, times: number): Set<number> {
  const knots = hierarchy.sequence.level(0).mesh.knots[axis];
  return new Set(knots.filter((knot, k) => knot > 0 && knot < 1 && knots[k + times - 1] === knot));
}

/** Refuses a basis with a function that jumps: the weak form would not tie its two sides together. */
export function checkContinuous(extraction: Extraction): void {
  const { hierarchy, degree, functionCount } = extraction;
  for (const axis of AXES) {
    const suspects = repeatedKnots(extraction, axis, degree[axis] + 1);
    for (let position = 0; suspects.size > 0 && position < functionCount; position++) {
      const { level, id } = hierarchy.function(position);
      const knots = hierarchy.sequence.level(level).functions.localKnots(id)[axis];
      const jump = knots.find((knot, k) => suspects.has(knot) && knots[k + degree[axis]] === knot);
      if (jump === undefined) continue;
      throw new HastsError(
        `The basis is discontinuous across ${AXIS_NAMES[axis]} = ${formatNumber(jump)}, where the knot occurs ${degree[axis] + 1} times. Solving needs a continuous basis: remove one of those knots.`,
      );
    }
  }
}
