import type { ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { formatNumber } from '../../kernel/common/words';

const MARGIN = { left: 58, right: 18, top: 8, bottom: 32 };

interface Props {
  /** Distance and value. The curve breaks where one is missing. */
  points: readonly (Pair<number> | undefined)[];
  label: string;
  size: Pair<number>;
}

/** About four round numbers in a range. */
function ticksOf([low, high]: Pair<number>): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= 5)! * power;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

export function LineChart({ points, label, size: [width, height] }: Props): ReactNode {
  const known = points.filter((point) => point !== undefined);
  const ranges = [0, 1].map((axis): Pair<number> => {
    const values = known.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const pad = Math.max(0.05 * axis * (high - low), 1e-4 * Math.abs(high)) || 1;
    return [low - pad, high + pad];
  });
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const share = (axis: number, value: number): number =>
    (value - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0]);
  const xOf = (value: number): number => MARGIN.left + share(0, value) * (right - MARGIN.left);
  const yOf = (value: number): number => bottom - share(1, value) * (bottom - MARGIN.top);
  const path = points.map((point, k) =>
    point ? `${points[k - 1] ? 'L' : 'M'}${xOf(point[0])} ${yOf(point[1])}` : '',
  );
  return (
    <svg
      className="chart"
      width={width}
      height={height}
      role="img"
      aria-label={`${label} along the line`}
    >
      {ticksOf(ranges[0]).map((tick) => (
        <text key={tick} x={xOf(tick)} y={bottom + 13} textAnchor="middle">
          {formatNumber(tick)}
        </text>
      ))}
      {ticksOf(ranges[1]).map((tick) => (
        <g key={tick}>
          <path className="grid" d={`M${MARGIN.left} ${yOf(tick)}H${right}`} />
          <text x={MARGIN.left - 5} y={yOf(tick) + 3.5} textAnchor="end">
            {formatNumber(tick)}
          </text>
        </g>
      ))}
      <path className="axis" d={`M${MARGIN.left} ${MARGIN.top}V${bottom}H${right}`} />
      <text x={right} y={height - 4} textAnchor="end">
        {label}, by distance from the line&apos;s start
      </text>
      <path className="series" d={path.join('')} />
    </svg>
  );
}
