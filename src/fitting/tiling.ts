import { AXES } from '../kernel/common/axis';
import { floatList } from '../kernel/common/growable';

/** Finds the box that holds a point, among boxes that tile a rectangle, with no allocation. */
export class Tiling {
  /** Four numbers for each cut: its axis, where it is, and what is below and above. A box is ~its number. */
  private readonly cuts = floatList();
  private readonly root: number;

  /** Takes the boxes `first .. end` of a flat list. */
  constructor(
    private readonly boxes: Float64Array,
    first: number,
    end: number,
  ) {
    const all = Array.from({ length: end - first }, (_, k) => first + k);
    this.root = this.split(all, [0, 0]);
  }

  /** On an edge, the upper or right box. */
  boxAt(s: number, t: number): number {
    const cuts = this.cuts.data;
    let at = this.root;
    while (at >= 0) at = cuts[(cuts[at] === 0 ? s : t) < cuts[at + 1] ? at + 2 : at + 3] | 0;
    return ~at;
  }

  /** Cuts the region, whose lower ends are `lows`, at the middle one of the edges inside it. */
  private split(members: number[], lows: readonly number[]): number {
    if (members.length === 1) return ~members[0];
    const { boxes, cuts } = this;
    const options = AXES.map((axis) => {
      const edges = members.map((box) => boxes[4 * box + 2 * axis]).filter((x) => x > lows[axis]);
      const place = edges.sort((a, b) => a - b)[edges.length >> 1];
      const below = members.filter((box) => boxes[4 * box + 2 * axis] < place);
      const above = members.filter((box) => boxes[4 * box + 2 * axis + 1] > place);
      const cost = edges.length === 0 ? Infinity : below.length ** 2 + above.length ** 2;
      return { axis, place, below, above, cost };
    });
    const { axis, place, below, above } = options[options[0].cost <= options[1].cost ? 0 : 1];
    const cut = [axis, place, this.split(below, lows), this.split(above, lows.with(axis, place))];
    cuts.append(cut);
    return cuts.length - cut.length;
  }
}
