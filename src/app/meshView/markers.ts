// Markers that both the drawing and its legend use.
import { CLEAR, type Marker } from '../../drawing/painter';
import type { Palette } from '../../drawing/palette';
import type { FunctionStatus } from '../../kernel/hierarchy/hierarchy';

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
  return {
    asked: { shape: 'circle', radius, fill: palette.accent, outline: palette.background },
    propagated: { shape: 'square', radius, fill: palette.violation, outline: palette.background },
  };
}
