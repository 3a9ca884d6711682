import { minus, plus, times } from '../common/points';
import type { Model } from '../document/model';
import { displaced, displacementsOf } from '../shaping/displace';
import { influenceOf, type Choice } from '../shaping/influence';
import { handlesOn } from '../shaping/levelHandles';
import type { Links } from '../shaping/netLinks';
import { linksFrom } from '../shaping/netWalks';
import type { Point3 } from '../space/surface';
import type { Changed } from './report';

const SWEEPS = 10;
/** All handles step at once, which keeps a symmetric net symmetric. Longer steps would overshoot. */
const DAMPING = 0.3;

/** The shares of three handles in a row by which the middle one is off the line between the others. */
type Bend = readonly (readonly [handle: number, share: number])[];

/** The bend where a link meets the next. It is 0 where the net is even in its parameters. */
function bendAfter({ ends, onward, gaps }: Links, link: number): Bend[] {
  const next = onward[link];
  if (next < 0) return [];
  const [before, after] = [gaps[link >> 1], gaps[next >> 1]];
  const share = before + after > 0 ? after / (before + after) : 0.5;
  return [
    [
      [ends[link], -share],
      [ends[next], 1],
      [ends[next ^ 1], share - 1],
    ],
  ];
}

/** Those of the lines that run through a handle. So a free side smooths along itself, and corners stay. */
function bendsAt(links: Links, handle: number): Bend[] {
  const through = [...linksFrom(links, handle)].filter((link) => links.onward[link ^ 1] >= 0);
  return through.flatMap((link) => [
    ...bendAfter(links, link),
    ...(link < links.onward[link ^ 1] ? bendAfter(links, link ^ 1) : []),
  ]);
}

/** Lowers the sum of the squared bends. Unlike averaging, that takes out bumps and hardly shrinks an arc. */
export function smoothHandles(model: Model, choice: Choice): Changed {
  const handles = handlesOn(model, choice.level);
  const influence = influenceOf(handles, choice);
  const bends = new Map([...influence.keys()].map((own) => [own, bendsAt(handles.net.links, own)]));
  const total = new Map<number, Point3>();
  const pointOf = (own: number): Point3 => plus(handles.pointOf(own), total.get(own) ?? [0, 0, 0]);
  const step = (handle: number, influenced: number): Point3 => {
    let [slope, stiffness]: [Point3, number] = [[0, 0, 0], 0];
    for (const bend of bends.get(handle)!) {
      const own = bend.reduce((sum, [other, share]) => sum + (other === handle ? share : 0), 0);
      for (const [other, share] of bend)
        slope = plus(slope, minus(pointOf(other), pointOf(handle)), own * share);
      stiffness += own * own;
    }
    return times(slope, stiffness > 0 ? (-DAMPING * influenced) / stiffness : 0);
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [handle, by] of displacementsOf(handles, influence, step))
      total.set(handle, plus(total.get(handle) ?? [0, 0, 0], by));
  }
  return displaced(handles, total);
}
