import type { ReactNode } from 'react';
import { hexOf } from '../../drawing/painter';
import type { Mark } from './marks';

/** More levels than this are named by their first and last. */
const MOST_AREAS = 6;

export function MarkLegend({
  areas,
  lines,
}: {
  areas: readonly Mark[];
  lines: readonly Mark[];
}): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {(areas.length > MOST_AREAS ? [areas[0], areas.at(-1)!] : areas).map(({ name, colour }) => (
        <li key={name}>
          <i className="swatch" style={{ background: `#${hexOf(colour)}` }} />
          {name}
        </li>
      ))}
      {lines.map(({ name, colour, width = 3.5 }) => (
        <li key={name}>
          <svg width={14} height={14} viewBox="-7 -7 14 14" aria-hidden="true">
            <path d="M-7 0H7" stroke={`#${hexOf(colour)}`} strokeWidth={width} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
