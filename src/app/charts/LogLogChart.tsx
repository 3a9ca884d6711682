import type { ReactNode } from 'react';
import { AXES, type Pair } from '../../kernel/common/axis';
import { formatCount, formatNumber } from '../../kernel/common/words';

const MARGIN = { left: 46, right: 14, top: 8, bottom: 32 };

export interface Series {
  readonly name: 'adaptive' | 'uniform' | 'previous';
  /** Positive. */
  readonly points: readonly Pair<number>[];
}

interface Props {
  series: readonly Series[];
  current?: Pair<number>;
  label: string;
  size: Pair<number>;
}

/** Powers of ten, with 2 and 5 times them where that makes no more than about `most`. */
function ticksOf([low, high]: Pair<number>, most: number): number[] {
  const factors = 3 * (high - low) < most ? [1, 2, 5] : [1];
  const stride = Math.ceil((high - low) / Math.min(5, most));
  const ticks: number[] = [];
  for (let power = Math.floor(low); power <= high; power += stride)
    ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  return ticks.filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
}

export function LogLogChart({ series, current, label, size: [width, height] }: Props): ReactNode {
  const all = series.flatMap(({ points }) => points);
  if (all.length === 0) return <p className="note">There is nothing above zero to plot.</p>;
  const ranges = AXES.map((axis): Pair<number> => {
    const logs = all.map((point) => Math.log10(point[axis]));
    const [low, high] = [Math.min(...logs), Math.max(...logs)];
    const pad = Math.max(0.06 * (high - low), (0.7 - (high - low)) / 2);
    return [low - pad, high + pad];
  });
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const share = (axis: number, value: number): number =>
    (Math.log10(value) - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0]);
  const xOf = (value: number): number => MARGIN.left + share(0, value) * (right - MARGIN.left);
  const yOf = (value: number): number => bottom - share(1, value) * (bottom - MARGIN.top);
  return (
    <svg
      className="chart"
      width={width}
      height={height}
      role="img"
      aria-label={`${label} against unknowns, on logarithmic axes`}
    >
      {ticksOf(ranges[0], Math.min(6.6, Math.max(2.5, (right - MARGIN.left) / 48))).map((tick) => (
        <g key={tick}>
          <path className="grid" d={`M${xOf(tick)} ${MARGIN.top}V${bottom}`} />
          <text x={xOf(tick)} y={bottom + 13} textAnchor="middle">
            {formatCount(tick)}
          </text>
        </g>
      ))}
      {ticksOf(ranges[1], 6.6).map((tick) => (
        <g key={tick}>
          <path className="grid" d={`M${MARGIN.left} ${yOf(tick)}H${right}`} />
          <text x={MARGIN.left - 5} y={yOf(tick) + 3.5} textAnchor="end">
            {tick < 0.01 ? tick.toExponential() : formatNumber(tick)}
          </text>
        </g>
      ))}
      <path className="axis" d={`M${MARGIN.left} ${MARGIN.top}V${bottom}H${right}`} />
      <text x={right} y={height - 4} textAnchor="end">
        Unknowns
      </text>
      {series.map(({ name, points }, k) => (
        <g key={name} className={`series ${name}`}>
          <polyline points={points.map(([x, y]) => `${xOf(x)},${yOf(y)}`).join(' ')} />
          {points.map(([x, y], n) => (
            <circle key={n} cx={xOf(x)} cy={yOf(y)} r={3} />
          ))}
          <polyline points={`${76 * k},${height - 7} ${76 * k + 18},${height - 7}`} />
          <text x={76 * k + 23} y={height - 4}>
            {name}
          </text>
        </g>
      ))}
      {current && <circle className="current" cx={xOf(current[0])} cy={yOf(current[1])} r={7} />}
    </svg>
  );
}
