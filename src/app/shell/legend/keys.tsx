// The entries that both legends are made of.
import { memo, type ReactNode } from 'react';
import { glyphOf, type Glyph } from '../../../drawing/glyphs';
import { CLEAR, cssOf, hexOf, type Colour, type Marker } from '../../../drawing/painter';
import { edgeOn, levelColours } from '../../../drawing/palette';
import { markerCorners } from '../../../formats/figure/figurePainter';
import { useAllows, usePalette } from '../../editor/context';
import type { SolveMarks } from '../../editor/useSolveMarks';

export function area(fill: Colour, outline: Colour): Marker {
  return { shape: 'square', radius: 6.5, fill, outline };
}

export function dot(fill: Colour, outline = CLEAR, radius = 4): Marker {
  return { shape: 'circle', radius, fill, outline };
}

export function Key({
  marker,
  line,
  isDashed,
  halo,
  glyph,
  className,
  children,
}: {
  marker?: Marker;
  line?: Colour;
  isDashed?: boolean;
  halo?: Colour;
  glyph?: Glyph;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const paint = marker && { fill: cssOf(marker.fill), stroke: cssOf(marker.outline) };
  return (
    <li className={className}>
      <svg width={14} height={14} viewBox="-7 -7 14 14" aria-hidden="true">
        {halo !== undefined && <path d="M-7 0H7" stroke={cssOf(halo)} strokeWidth={10} />}
        {line !== undefined && (
          <path
            d="M-7 0H7"
            stroke={cssOf(line)}
            strokeWidth={3.5}
            strokeDasharray={isDashed ? '5 3' : undefined}
          />
        )}
        {glyph?.paths.map((path, k) => (
          <polyline
            key={k}
            points={path.map(([along, away]) => [10 * along, 10 * away - 6]).join(' ')}
            fill="none"
            stroke={cssOf(glyph.colour)}
            strokeWidth={1.3}
          />
        ))}
        {marker &&
          (marker.shape === 'circle' ? (
            <circle r={marker.radius} {...paint} />
          ) : (
            <polygon points={markerCorners(marker).join(' ')} {...paint} />
          ))}
      </svg>
      {children}
    </li>
  );
}

export const LevelLegend = memo(function LevelLegend({ count }: { count: number }): ReactNode {
  const colours = levelColours(usePalette(), count);
  if (!useAllows()('status') && count === 1)
    return (
      <Key className="levels" marker={area(colours[0], edgeOn(colours[0]))}>
        Element
      </Key>
    );
  return (
    <li className="levels level-legend">
      Level
      {colours.map((colour, level) => (
        <span key={level}>
          {(count < 9 || level === 0) && level + 1}
          <i style={{ background: `#${hexOf(colour)}` }} />
          {count >= 9 && level === count - 1 && count}
        </span>
      ))}
    </li>
  );
});

export function ConditionKeys({ sides = [] }: Pick<SolveMarks, 'sides'>): ReactNode {
  const palette = usePalette();
  const glyphs = sides.flatMap(({ condition }) => glyphOf(condition, palette) ?? []);
  return [...new Map(glyphs.map((glyph) => [glyph.name, glyph])).values()].map((glyph) => (
    <Key key={glyph.name} glyph={glyph}>
      {glyph.name}
    </Key>
  ));
}

export function SuitabilityKeys(shown: Record<'extensions' | 'violations', boolean>): ReactNode {
  const palette = usePalette();
  return (
    <>
      {shown.extensions && <Key line={palette.faceExtension}>Face extension</Key>}
      {shown.extensions && <Key line={palette.edgeExtension}>Edge extension</Key>}
      {shown.violations && (
        <Key marker={{ shape: 'cross', radius: 7, fill: palette.violation, outline: CLEAR }}>
          Violation
        </Key>
      )}
    </>
  );
}
