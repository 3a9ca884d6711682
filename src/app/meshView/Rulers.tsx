import { memo, type ReactNode } from 'react';
import type { Layout } from '../../drawing/layout';
import { leftRulerEdge, rulerTicks, tickLabels } from '../../drawing/rulers';
import { RULER, type Viewport } from '../../drawing/viewport';
import { AXES, AXIS_NAMES } from '../../kernel/common/axis';

/** The rulers follow the mesh's sides, and stop at the edge of the view. */
export const Rulers = memo(function Rulers({
  layout,
  viewport,
}: {
  layout: Layout;
  viewport: Viewport;
}): ReactNode {
  const [width, height] = viewport.size;
  const left = Math.min(width, leftRulerEdge(layout, viewport, true));
  const bottom = Math.max(0, Math.min(height - RULER[1], viewport.pixel(1, 0) + 8));
  return (
    <svg className="rulers" width={width} height={height} aria-hidden="true">
      <path className="ruler-ground" d={`M0 0H${left}V${bottom}H${width}V${height}H0Z`} />
      {AXES.map((axis) => (
        <g key={axis} data-ruler={AXIS_NAMES[axis]}>
          {rulerTicks(layout, viewport, axis, true).map((tick, k) => (
            <g key={k} data-index={tick.index} data-pixel={tick.pixel}>
              <path d={axis === 0 ? `M${tick.pixel} ${bottom}v4` : `M${left} ${tick.pixel}h-4`} />
              {tickLabels(tick, axis, axis === 0 ? bottom : left).map(
                ({ x, y, text, align, kind }) => (
                  <text key={kind} x={x} y={y + 3.5} textAnchor={align} className={kind}>
                    {text}
                  </text>
                ),
              )}
            </g>
          ))}
        </g>
      ))}
      <text x={left - 22} y={bottom + 15} textAnchor="end" className="index name">
        i, j
      </text>
      <text x={left - 22} y={bottom + 29} textAnchor="end" className="value name">
        s, t
      </text>
    </svg>
  );
});
