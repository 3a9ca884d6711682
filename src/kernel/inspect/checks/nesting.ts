import { refinementCoefficient } from '../../bspline/bspline';
import { AXES } from '../../common/axis';
import { counted } from '../../common/words';
import type { Model } from '../../document/model';
import { ROUNDING, skipped, WorstError, type Finding } from './check';
import { KnotCache } from './knotCache';
import { rowOver } from './piecewise';
import { sampleLimit, sampleOf } from './sampling';

/** On each element of a finer level, rebuilds its parent's functions from its own. */
export function checkNesting(model: Model): Finding {
  if (!model.isSuitable) return skipped('A mesh that is not suitable has no finer levels.');
  const { levels, sequence, degree } = model.hierarchy;
  if (levels.length === 1) return skipped('There is only one level.');

  const cache = new KnotCache(sequence);
  const worst = new WorstError();
  const count = levels.slice(1).reduce((sum, { domain }) => sum + domain.length, 0);
  const { positions, scope } = sampleOf(count, sampleLimit(degree), 'finer element');
  for (let position of positions) {
    let level = 1;
    while (position >= levels[level].domain.length) position -= levels[level++].domain.length;
    const [fine, element] = [sequence.level(level), levels[level].domain[position]];
    const box = fine.box(element);
    const children = cache
      .onElement({ level, id: element })
      .map((knots) => ({ knots, row: rowOver(knots, box) }));
    for (const coarse of cache.onElement({ level: level - 1, id: fine.parents.data[element] })) {
      const rest = rowOver(coarse, box);
      for (const { knots, row } of children) {
        let coefficient = 1;
        for (const axis of AXES) {
          coefficient *= refinementCoefficient(coarse[axis], 0, degree[axis], knots[axis], 0);
        }
        for (let k = 0; k < rest.length; k++) rest[k] -= coefficient * row[k];
      }
      worst.note(Math.max(...rest.map(Math.abs)), box);
    }
  }
  const where = `on ${scope}, over ${counted(levels.length, 'level')}`;
  return worst.finding(ROUNDING, {
    passed: (error) => `Each function is a sum of the next level's within ${error} ${where}.`,
    failed: (error) => `The next level's functions miss a coarser one by up to ${error} ${where}.`,
  });
}
