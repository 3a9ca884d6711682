// Markers that both the drawing and its legend use.
import { CLEAR, withOpacity, type Colour, type Marker } from '../../drawing/painter';
import type { Palette } from '../../drawing/palette';
import type { FunctionStatus } from '../../kernel/hierarchy/hierarchy';

/** Deep levels have nearly the same colour, so the two domains differ in strength too. */
export function domainTint(colour: Colour, isNext: boolean): Colour {
  return withOpacity(colour, isNext ? 0.8 : 0.4);
}

export function statusMarkers(palette: Palette, radius: number): Record<FunctionStatus, Marker> {
  return {
    active: { shape: 'circle', radius, fill: palette.accent, outline: palette.background },
    replaced: { shape: 'square', radius, fill: palette.background, outline: palette.ink },
    unsupported: { shape: 'cross', radius, fill: palette.faint, outline: CLEAR },
  };
}

export function newPointMarkers(
  palette: Palette,
  radius: number,
): Record<'asked' | 'propagated', Marker> {
  const outline = radius > 3 ? palette.background : CLEAR;
  return {
    asked: { shape: 'circle', radius, fill: palette.accent, outline },
    propagated: { shape: 'square', radius, fill: palette.violation, outline },
  };
}
