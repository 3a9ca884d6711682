import { AXES, AXIS_NAMES } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { Patch } from '../../kernel/document/patch';

/** Refuses a basis with a function that jumps: the weak form would not tie its two sides together. */
export function checkContinuous({ hierarchy, mesh, model, index }: Patch): void {
  for (const axis of AXES) {
    const degree = mesh.degree[axis];
    const jumpIn = (knots: ArrayLike<number>): number | undefined =>
      Array.from(knots).find((knot, k) => knot > 0 && knot < 1 && knots[k + degree] === knot);
    // Finer levels repeat no other knots than level 1.
    if (jumpIn(mesh.knots[axis]) === undefined) continue;
    for (let position = 0; position < hierarchy.functionCount; position++) {
      const { level, id } = hierarchy.function(position);
      const jump = jumpIn(hierarchy.sequence.level(level).functions.localKnots(id)[axis]);
      if (jump === undefined) continue;
      const place = model.patches.length > 1 ? ` in patch ${index + 1}` : '';
      throw new HastsError(
        `The basis is discontinuous across ${AXIS_NAMES[axis]} = ${formatNumber(jump)}${place}, where the knot occurs ${degree + 1} times. Solving needs a continuous basis: remove one of those knots.`,
      );
    }
  }
}
