import { Restriction, rowLength } from '../bspline/bernstein';
import { addNet } from '../bspline/factoredRows';
import { perAxis, type Pair } from '../common/axis';
import type { Box } from '../common/box';
import { intList } from '../common/growable';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { OnLevel } from '../hierarchy/levelSequence';

interface Step {
  readonly level: number;
  readonly box: Box;
  /** Where its functions start in the lists of all, or -1 if none of them has a detail. */
  readonly first: number;
  readonly isLeaf: boolean;
}

/**
 * The way from coefficients to the Bézier points of a hierarchy's active elements. Each element takes
 * its parent's points and adds its own level's details. The way is found once, and a drag goes it often.
 */
export class DetailedNets {
  /** The element tree, parents first. */
  private readonly steps: Step[] = [];
  private readonly ids: Int32Array;
  private readonly slots: Pair<Int32Array>;

  constructor(
    private readonly hierarchy: Hierarchy,
    details: readonly OnLevel[],
  ) {
    const { sequence, domains } = hierarchy;
    const detailed = domains.map(() => new Set<number>());
    for (const { level, id } of details) detailed[level].add(id);
    const [ids, slots] = [intList(), perAxis(intList)];
    const visit = (level: number, start: number, end: number): void => {
      const own = sequence.level(level);
      const { factors, factorOf } = own.functions;
      for (let element = start; element < end; element++) {
        const [box, functions] = [own.box(element), own.functionsOn(element)];
        const adds = level === 0 || functions.some((id) => detailed[level].has(id));
        const isLeaf = !hierarchy.isRefined(level, element);
        this.steps.push({ level, box, first: adds ? ids.length : -1, isLeaf });
        for (let k = 0; adds && k < functions.length; k++) {
          ids.push(functions[k]);
          for (let axis = 0; axis < 2; axis++) {
            const factor = factorOf.data[2 * functions[k] + axis];
            slots[axis].push(factors[axis].rowOver(factor, box[2 * axis], box[2 * axis + 1]));
          }
        }
        if (!isLeaf) visit(level + 1, ...sequence.children(level, element));
      }
    };
    visit(0, 0, domains[0].domain.length);
    this.ids = ids.toArray();
    this.slots = perAxis((axis) => slots[axis].toArray());
  }

  /** Four Bernstein rows for each active element, from four numbers for each function of each level. */
  nets(points: Float64Array, moves: readonly Float64Array[]): Float64Array {
    const { ids, slots, steps } = this;
    const { degree, domains, sequence, elementCount } = this.hierarchy;
    const size = rowLength(degree);
    const levels = domains.map((_, level) => {
      const rows = perAxis((axis) => sequence.level(level).functions.factors[axis].rows.data);
      const form = { degree, ids, slots, rows };
      return { form, box: steps[0].box, net: new Float64Array(4 * size) };
    });
    const restriction = new Restriction(degree);
    const nets = new Float64Array(4 * size * elementCount);
    let at = 0;
    for (const { level, box, first, isLeaf } of steps) {
      const own = levels[level];
      own.box = box;
      if (level === 0) own.net.fill(0);
      else {
        restriction.aim(levels[level - 1].box, box);
        restriction.apply(levels[level - 1].net, 4, own.net);
      }
      if (first >= 0)
        addNet(own.form, first, first + size, level === 0 ? points : moves[level], own.net, 0);
      if (isLeaf) nets.set(own.net, 4 * size * at++);
    }
    return nets;
  }
}
