import { pointIn } from '../kernel/common/points';
import type { Model } from '../kernel/document/model';
import type { LevelHandles } from '../kernel/shaping/levelHandles';
import type { Links } from '../kernel/shaping/netLinks';
import { distance } from '../kernel/space/surface';

export interface HandleNetPicture {
  readonly level: number;
  readonly links: Links;
  /** 1 for the handles that lie on hidden patches alone. */
  readonly hidden: Uint8Array;
}

export interface HandlePicture {
  /** (x, y, z) for each handle. */
  readonly points: Float64Array;
  /** How far each is from its neighbours: the harmonic mean, which the near ones decide. */
  readonly spacings: Float32Array;
  /** 1 for those that have a detail. */
  readonly detailed: Uint8Array;
}

export function hiddenPatches({ patches }: Model): number[] {
  return patches.filter(({ fields }) => fields.hidden).map(({ index }) => index);
}

export function handleNetPicture({ model, net, level }: LevelHandles): HandleNetPicture {
  const hidden = new Uint8Array(net.count).fill(1);
  for (const { index } of model.patches.filter(({ fields }) => !fields.hidden))
    for (const handle of net.numbers[index]) if (handle >= 0) hidden[handle] = 0;
  return { level, links: structuredClone(net.links), hidden };
}

export function handlePicture({ model, net, level, points }: LevelHandles): HandlePicture {
  const [counts, inverses] = [0, 1].map(() => new Float64Array(net.count));
  const { ends } = net.links;
  for (let link = 0; link < ends.length; link += 2) {
    const gap = distance(pointIn(points, ends[link]), pointIn(points, ends[link + 1]));
    for (let end = link; gap > 0 && end < link + 2; end++) {
      counts[ends[end]]++;
      inverses[ends[end]] += 1 / gap;
    }
  }
  const detailed = new Uint8Array(net.count);
  for (const { index, details } of model.patches)
    for (const own of details) if (own.level === level) detailed[net.numbers[index][own.id]] = 1;
  const spacings = Float32Array.from(counts, (count, handle) => count / inverses[handle] || 0);
  return { points: points.slice(), spacings, detailed };
}
