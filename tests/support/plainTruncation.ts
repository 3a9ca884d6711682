import type { Pair } from '../../src/kernel/common/axis';
import type { Hierarchy } from '../../src/kernel/hierarchy/hierarchy';
import { overlaps, type Box } from '../../src/kernel/common/box';
import { Blending } from '../../src/kernel/space/blending';
import { plainFunction } from './plainSplines';

/** The coefficient of one B-spline in another, by the recurrence for discrete B-splines. */
function share(coarse: number[], fine: number[]): number {
  const degree = coarse.length - 2;
  if (degree === 0) return coarse[0] <= fine[0] && fine[0] < coarse[1] ? 1 : 0;
  const term = (part: number[], factor: number) =>
    part[degree] > part[0] ? (factor / (part[degree] - part[0])) * share(part, fine) : 0;
  return (
    term(coarse.slice(0, -1), fine[degree] - coarse[0]) +
    term(coarse.slice(1), coarse[degree + 1] - fine[degree])
  );
}

/** A truncated function as defined: rewritten in each whole finer level, less the terms in its domain. */
export function plainTruncated(hierarchy: Hierarchy, position: number) {
  const { level: first, id } = hierarchy.function(position);
  let terms = [{ knots: hierarchy.sequence.level(first).functions.localKnots(id), factor: 1 }];
  for (let number = first + 1; number < hierarchy.levels.length; number++) {
    const level = hierarchy.sequence.level(number);
    const domain = [...hierarchy.levels[number].domain].map((element) => level.box(element));
    const blending = new Blending(level.mesh);
    const factors = new Map<number, number>();
    for (const { knots, factor } of terms) {
      const [s, t] = knots;
      for (const fine of blending.overlapping([s[0], s.at(-1)!, t[0], t.at(-1)!])) {
        const [fineS, fineT] = blending.localKnots(fine);
        const value = factor * share(s, fineS) * share(t, fineT);
        if (value !== 0) factors.set(fine, (factors.get(fine) ?? 0) + value);
      }
    }
    terms = [...factors]
      .filter(([fine]) => !isTiled(blending.support(fine), domain))
      .map(([fine, factor]) => ({ knots: blending.localKnots(fine), factor }));
  }
  return (at: Pair<number>) =>
    terms.reduce((sum, { knots, factor }) => sum + factor * plainFunction(knots, at), 0);
}

function isTiled(support: Box, elements: Box[]) {
  const area = ([s0, s1, t0, t1]: Box) => (s1 - s0) * (t1 - t0);
  const under = elements.filter((box) => overlaps(box, support));
  return under.reduce((sum, box) => sum + area(box), 0) > area(support) * (1 - 1e-9);
}
