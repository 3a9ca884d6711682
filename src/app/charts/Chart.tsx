import type { ReactNode } from 'react';
import { perAxis, type Axis, type Pair } from '../../kernel/common/axis';
import { formatCount, formatNumber } from '../../kernel/common/words';

export interface Series {
  /** One with a name has dots, and a key. */
  readonly name?: 'adaptive' | 'uniform' | 'previous';
  /** The curve breaks where one is missing. */
  readonly points: readonly (Pair<number> | undefined)[];
}

interface Props {
  series: readonly Series[];
  current?: Pair<number>;
  label: string;
  /** Under the horizontal axis. */
  caption: string;
  size: Pair<number>;
  /** On both axes; the points are then positive, and count something along the first. */
  isLogarithmic?: boolean;
}

/** About four round numbers in a range. */
function evenTicks([low, high]: Pair<number>): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= 5)! * power;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/** Powers of ten, with 2 and 5 times them where that makes no more than about `most`. */
function powerTicks([low, high]: Pair<number>, most: number): number[] {
  const factors = 3 * (high - low) < most ? [1, 2, 5] : [1];
  const stride = Math.ceil((high - low) / Math.min(5, most));
  const ticks: number[] = [];
  for (let power = Math.floor(low); power <= high; power += stride)
    ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  return ticks.filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
}

export function Chart({ series, current, label, caption, size, isLogarithmic }: Props): ReactNode {
  const all = series.flatMap(({ points }) => points).filter((point) => point !== undefined);
  if (all.length === 0) return <p className="note">There is nothing above zero to plot.</p>;
  const scaled = isLogarithmic ? Math.log10 : Number;
  const ranges = perAxis((axis): Pair<number> => {
    const values = all.map((point) => scaled(point[axis]));
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const pad = isLogarithmic
      ? Math.max(0.06 * (high - low), (0.7 - (high - low)) / 2)
      : Math.max(0.05 * axis * (high - low), 1e-4 * Math.abs(high)) || 1;
    return [low - pad, high + pad];
  });
  const [width, height] = size;
  const [left, right, top, bottom] = [isLogarithmic ? 46 : 58, width - 16, 8, height - 32];
  const share = (axis: Axis, value: number): number =>
    (scaled(value) - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0]);
  const xOf = (value: number): number => left + share(0, value) * (right - left);
  const yOf = (value: number): number => bottom - share(1, value) * (bottom - top);
  const ticksOf = isLogarithmic ? powerTicks : evenTicks;
  const pathOf = (points: Series['points']): string =>
    points.map((at, k) => at && `${points[k - 1] ? 'L' : 'M'}${xOf(at[0])} ${yOf(at[1])}`).join('');
  return (
    <svg className="chart" width={width} height={height} role="img" aria-label={label}>
      {ticksOf(ranges[0], Math.min(6.6, Math.max(2.5, (right - left) / 48))).map((tick) => (
        <g key={tick}>
          {isLogarithmic && <path className="grid" d={`M${xOf(tick)} ${top}V${bottom}`} />}
          <text x={xOf(tick)} y={bottom + 13} textAnchor="middle">
            {isLogarithmic ? formatCount(tick) : formatNumber(tick)}
          </text>
        </g>
      ))}
      {ticksOf(ranges[1], 6.6).map((tick) => (
        <g key={tick}>
          <path className="grid" d={`M${left} ${yOf(tick)}H${right}`} />
          <text x={left - 5} y={yOf(tick) + 3.5} textAnchor="end">
            {isLogarithmic && tick < 0.01 ? tick.toExponential() : formatNumber(tick)}
          </text>
        </g>
      ))}
      <path className="axis" d={`M${left} ${top}V${bottom}H${right}`} />
      <text x={right} y={height - 4} textAnchor="end">
        {caption}
      </text>
      {series.map(({ name = '', points }, k) => (
        <g key={name} className={`series ${name}`}>
          <path d={pathOf(points) + (name && `M${76 * k} ${height - 7}h18`)} />
          {name &&
            points.map((at, n) => at && <circle key={n} cx={xOf(at[0])} cy={yOf(at[1])} r={3} />)}
          <text x={76 * k + 23} y={height - 4}>
            {name}
          </text>
        </g>
      ))}
      {current && <circle className="current" cx={xOf(current[0])} cy={yOf(current[1])} r={7} />}
    </svg>
  );
}
