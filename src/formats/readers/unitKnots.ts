// Documents whose knots run over another interval than 0 to 1, as a program's own often do.
import { AXIS_NAMES, perAxis, type Pair } from '../../kernel/common/axis';
import { warnOfScaling } from './parameters';
import type { Warn } from './reader';

type Fields = Record<string, unknown>;

/** Ends that miss 0 and 1 by less are rounded ones, which admission knows of. */
const ROUNDING = 1e-12;

/** Whatever is not of the right form is left for admission to refuse. */
export function withUnitKnots(document: unknown, warn: Warn): unknown {
  const { patches, version } = (document ?? {}) as Fields;
  if (version === 1 || !Array.isArray(patches)) return scaledPatch(document, warn);
  return {
    ...(document as Fields),
    patches: patches.map((patch) => scaledPatch(patch, (own, general) => warn(general ?? own))),
  };
}

function scaledPatch(patch: unknown, warn: Warn): unknown {
  const { knots, refined, details } = (patch ?? {}) as Fields;
  const domain = perAxis((axis): Pair<number> => {
    const own = (knots as Fields | undefined)?.[AXIS_NAMES[axis]];
    const [low, high] = Array.isArray(own) ? [own[0], own.at(-1)] : [];
    const isOther =
      Number.isFinite(low) &&
      Number.isFinite(high) &&
      low < high &&
      Math.max(Math.abs(low), Math.abs(high - 1)) > ROUNDING;
    return isOther ? [low, high] : [0, 1];
  });
  if (domain.flat().join() === '0,1,0,1') return patch;
  warnOfScaling(domain, warn);

  const each = (list: unknown, change: (entry: unknown, k: number) => unknown): unknown =>
    Array.isArray(list) ? list.map(change) : list;
  const scaled = (x: unknown, [low, high]: Pair<number>): unknown =>
    typeof x === 'number' ? (x - low) / (high - low) : x;
  const withKnots = (owner: unknown): unknown => {
    const own = (owner as Fields | null)?.knots as Fields | undefined;
    if (typeof own !== 'object' || own === null) return owner;
    const [s, t] = perAxis((axis) => each(own[AXIS_NAMES[axis]], (x) => scaled(x, domain[axis])));
    return { ...(owner as Fields), knots: { ...own, s, t } };
  };
  return {
    ...(withKnots(patch) as Fields),
    ...(refined !== undefined && {
      refined: each(refined, (boxes) =>
        each(boxes, (box) => each(box, (x, k) => scaled(x, domain[k < 2 ? 0 : 1]))),
      ),
    }),
    ...(details !== undefined && { details: each(details, withKnots) }),
  };
}
