// Gauss points miss what is narrow. Interval arithmetic tells where a formula may hold such a thing,
// and halving those parts of an element finds it.
import { quotientAt } from '../../kernel/bezier/field';
import { extentsOf, netBounds, type Bounds } from '../../kernel/bezier/netBounds';
import { Restriction, rowLength } from '../../kernel/bspline/bernstein';
import { across, AXES, oriented, type Axis, type Pair } from '../../kernel/common/axis';
import { boxBetween, boxOf, centreOf, rangeOf, UNIT_BOX, type Box } from '../../kernel/common/box';
import { alongOf, type Side } from '../../kernel/common/sides';
import { enclose, type Region } from '../formula/enclose';
import type { Formula } from '../formula/formula';
import { largest } from '../formula/intervals';
import { ElementMap, type PointArrays } from './elementMap';
import { onSide } from './faces';
import { samplingRule } from './gaussValues';

/** A part of an element or of its edge, in the element's own coordinates. */
interface Part {
  readonly box: Box;
  /** Its share of the whole. */
  readonly share: number;
  /** As in an `Enclosure`. */
  readonly abrupt: number;
  /** The bound is finite, and halving did not shrink it, as it does a bound that is merely loose. */
  readonly isFirm: boolean;
}

/** Differences below this share of a number are taken for rounding. */
const ROUNDING = 1e-13;
/** The narrowest part, as a share of the element. So near its edge, a jump counts as on the edge. */
const NARROWEST = 1e-9;
const UNBOUNDED = 1e100;
const MOST_SPLITS = { area: 48, edge: 128 };

export class DataSearch {
  private readonly restriction: Restriction;
  private readonly partNet: Float64Array;
  private readonly samples: ElementMap;

  constructor(private readonly degree: Pair<number>) {
    this.restriction = new Restriction(degree);
    this.partNet = new Float64Array(4 * rowLength(degree));
    this.samples = new ElementMap(degree, 3, 0, samplingRule([1, 1]));
  }

  /**
   * The root mean square, over an element, of what its Gauss points may miss of a formula. Undefined if
   * the formula can neither be bounded nor be found to vary.
   */
  unseen(formula: Formula, net: Float64Array): number | undefined {
    if (this.isPlain(formula, net)) return 0;
    const inset = this.insetOf(net);
    const region = this.regionOf(net, UNIT_BOX, inset);
    const abrupt = abruptPart(formula, region);
    if (abrupt === 0) return 0;
    const [x, y, z] = region.points!();
    const seen = x.map((_, k) => formula.unchecked(x[k], y[k], z[k])).filter(Number.isFinite);
    seen.sort();
    // The points at the edges may stand beside a pole, so only a finite bound is borne out by them.
    if (abrupt <= 4 * (seen.at(-1)! - seen[0])) return abrupt / 2;
    let square = 0;
    const parts = this.partsOf(formula, net, UNIT_BOX, AXES, MOST_SPLITS.area);
    for (const part of parts) {
      const [x, y, z] = quotientAt({ degree: this.degree, net }, net, 3, centreOf(part.box));
      const departure = Math.min(
        abrupt,
        Math.abs(formula.unchecked(x, y, z) - seen[seen.length >> 1]),
      );
      const bound = part.isFirm ? part.abrupt / 2 : 0;
      square += part.share * Math.max(bound, Number.isFinite(departure) ? departure : 0) ** 2;
    }
    return square === 0 && parts.some((part) => part.abrupt > UNBOUNDED)
      ? undefined
      : Math.sqrt(square);
  }

  /** Where to cut an element's edge, from 0 to 1, so that the formula is gentle between the cuts. */
  cutsAlong(formula: Formula, net: Float64Array, side: Side): number[] {
    if (this.isPlain(formula, net)) return [0, 1];
    const edge = boxBetween(onSide(side, 0), onSide(side, 1));
    const parts = this.partsOf(formula, net, edge, [alongOf(side)], MOST_SPLITS.edge);
    return [...parts.map(({ box }) => box[2 * alongOf(side)]).sort((a, b) => a - b), 1];
  }

  private isPlain(formula: Formula, net: Float64Array): boolean {
    return (
      typeof formula.expression === 'number' ||
      abruptPart(formula, { box: this.boxAround(net) }) === 0
    );
  }

  /** Halves, again and again, the part that may hide the most. */
  private partsOf(
    formula: Formula,
    net: Float64Array,
    whole: Box,
    axes: readonly Axis[],
    splits: number,
  ): Part[] {
    const inset = this.insetOf(net);
    const partOn = (box: Box, share: number, before: number): Part => {
      const abrupt = abruptPart(formula, this.regionOf(net, box, inset));
      return { box, share, abrupt, isFirm: abrupt < Infinity && abrupt >= before / 2 };
    };
    const stake = ({ box, share, abrupt }: Part): number =>
      box[2 * axes[0] + 1] - box[2 * axes[0]] > 4 * inset ? share * Math.min(abrupt, 1e300) : 0;
    const parts = [partOn(whole, 1, Infinity)];
    for (let split = 0; split < splits; split++) {
      const worst = parts.reduce((a, b) => (stake(b) > stake(a) ? b : a));
      if (stake(worst) === 0) break;
      const boxes = axes.reduce((list, axis) => list.flatMap(halves(axis)), [worst.box]);
      const pieces = boxes.map((box) => partOn(box, worst.share / boxes.length, worst.abrupt));
      parts.splice(parts.indexOf(worst), 1, ...pieces);
    }
    return parts;
  }

  /** Valid until the next call. */
  private regionOf(net: Float64Array, part: Box, inset: number): Region {
    const { restriction, partNet, samples } = this;
    const inside = (axis: Axis): Pair<number> => {
      const [from, to] = rangeOf(part, axis);
      return from === to ? [from, to] : [Math.max(from, inset), Math.min(to, 1 - inset)];
    };
    restriction.aim(UNIT_BOX, boxOf([inside(0), inside(1)]));
    restriction.apply(net, 4, partNet);
    const points = (): PointArrays => {
      samples.load(partNet);
      return samples.points;
    };
    return { box: this.boxAround(partNet), points };
  }

  private insetOf(net: Float64Array): number {
    const box = this.boxAround(net);
    const size = extentsOf(box).sort((a, b) => a - b)[1];
    return Math.min(0.01, NARROWEST + (ROUNDING * Math.max(...box.map(Math.abs))) / size);
  }

  private boxAround(net: Float64Array): Bounds {
    return netBounds({ degree: this.degree, net });
  }
}

function abruptPart({ expression }: Formula, region: Region): number {
  const enclosure = enclose(expression, region);
  return enclosure.abrupt < ROUNDING * largest(enclosure) && largest(enclosure) < Infinity
    ? 0
    : enclosure.abrupt;
}

function halves(axis: Axis): (box: Box) => Box[] {
  return (box) => {
    const [from, to] = rangeOf(box, axis);
    const middle = (from + to) / 2;
    const other = rangeOf(box, across(axis));
    return [
      boxOf(oriented(axis, [from, middle], other)),
      boxOf(oriented(axis, [middle, to], other)),
    ];
  };
}
