import type { ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { sameJson } from '../../kernel/common/sameJson';
import { formatNumber } from '../../kernel/common/words';
import type { CutCurve } from '../../kernel/inspect/cut';
import { useEditor, useEditorState } from '../editor/context';

const LEFT = 58;
const MOST_CURVES = 400;

interface Props {
  curves: readonly CutCurve[];
  range: Pair<number>;
  /** Of the running coordinate. */
  name: string;
  width: number;
}

/** One row for each level. All rows have the same vertical scale. */
export function CutChart({ curves, range: [low, high], name, width }: Props): ReactNode {
  const [{ view }, { selection }] = [useEditor(), useEditorState('selection')];
  const levels = [...new Set(curves.map(({ level }) => level))].sort((a, b) => a - b);
  const rowHeight = Math.max(52, 130 / Math.max(1, levels.length));
  const tallest = curves.reduce(
    (most, { points }) => points.reduce((own, [, value]) => Math.max(own, value), most),
    1e-12,
  );
  const xOf = (x: number): number => LEFT + ((x - low) / (high - low)) * (width - LEFT - 24);
  const pathOf = ({ points }: CutCurve): string =>
    `M${xOf(points[0][0]).toFixed(1)} 0L${points.map(([x, value]) => `${xOf(x).toFixed(1)} ${((-value / tallest) * (rowHeight - 8)).toFixed(1)}`).join('L')}V0`;
  const digits = 3 - Math.floor(Math.log10(high - low));
  return (
    <svg
      className="chart"
      width={width}
      height={levels.length * rowHeight + 20}
      role="img"
      aria-label={`Functions of ${levels.length} levels along the cut, up to ${formatNumber(tallest, 3)}`}
    >
      {levels.map((level, row) => {
        const own = curves.filter((curve) => curve.level === level);
        return (
          <g key={level} transform={`translate(0 ${(row + 1) * rowHeight})`} data-level={level + 1}>
            <text y={-16}>Level {level + 1}</text>
            <path className="axis" d={`M${xOf(low)} 0H${xOf(high)}`} />
            {own.length > MOST_CURVES ? (
              <text x={LEFT} y={-16}>
                {own.length} functions: zoom in on the mesh view to see them.
              </text>
            ) : (
              own.map((curve) => {
                const ref = { kind: 'function', level, corner: curve.corner } as const;
                return (
                  <path
                    key={String(curve.corner)}
                    className={`curve ${curve.status}${sameJson(ref, selection) ? ' selected' : ''}`}
                    d={pathOf(curve)}
                    onClick={() => view.select(ref)}
                  />
                );
              })
            )}
          </g>
        );
      })}
      <text y={levels.length * rowHeight + 15}>{name}</text>
      {[0, 0.25, 0.5, 0.75, 1].map((share) => (
        <text
          key={share}
          x={xOf(low + share * (high - low))}
          y={levels.length * rowHeight + 15}
          textAnchor="middle"
        >
          {formatNumber(low + share * (high - low), digits)}
        </text>
      ))}
    </svg>
  );
}
