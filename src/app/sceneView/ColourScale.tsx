import type { ReactNode } from 'react';
import { hexOf } from '../../drawing/painter';
import { formatNumber } from '../../kernel/common/words';
import type { SurfaceLook } from './surfaceMaterial';

export function ColourScale({
  look: { ramp, range },
  isLogarithmic,
}: {
  look: SurfaceLook;
  isLogarithmic: boolean;
}): ReactNode {
  const [low, high] = range;
  const labels = [low, (low + high) / 2, high].map((value) =>
    isLogarithmic
      ? formatNumber(10 ** value, 2)
      : formatNumber(Math.abs(value) < 1e-9 * (high - low) ? 0 : value, 3),
  );
  return (
    <div
      className="colour-scale"
      role="img"
      aria-label={`Colour scale from ${labels[0]} to ${labels[2]}`}
    >
      <div
        style={{
          background: `linear-gradient(to right, ${ramp.map((colour) => `#${hexOf(colour)}`).join(', ')})`,
        }}
      />
      {labels.map((label, k) => (
        <span key={k}>{label}</span>
      ))}
    </div>
  );
}
