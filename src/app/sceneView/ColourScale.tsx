import type { ReactNode } from 'react';
import { hexOf } from '../../drawing/painter';
import { formatNumber } from '../../kernel/common/words';
import type { SceneContent } from './contents/content';

/** Shows only the part of the ramp that is in use. */
export function ColourScale({
  content: { look, usedRange, isCutOff, kind, quantity },
}: {
  content: Pick<SceneContent, 'look' | 'usedRange' | 'isCutOff' | 'kind' | 'quantity'>;
}): ReactNode {
  const { ramp, range } = look;
  const [low, high] = usedRange ?? range;
  // A narrow range far from 0 takes more digits to tell its ends apart.
  const digits = Math.min(
    12,
    Math.max(3, Math.ceil(1.5 + Math.log10(Math.abs(high / (high - low))))) || 3,
  );
  const labels = [low, (low + high) / 2, high].map((value) =>
    kind === 'estimator'
      ? formatNumber(10 ** value, 2)
      : formatNumber(Math.abs(value) < 1e-9 * (high - low) ? 0 : value, digits),
  );
  if (isCutOff?.[0]) labels[0] = `≤ ${labels[0]}`;
  if (isCutOff?.[1]) labels[2] = `≥ ${labels[2]}`;
  const stops = ramp.map((colour, k) => {
    const value = range[0] + (k / (ramp.length - 1)) * (range[1] - range[0]);
    return `#${hexOf(colour)} ${((100 * (value - low)) / (high - low)).toFixed(1)}%`;
  });
  return (
    <div
      className="colour-scale"
      data-quantity={quantity}
      role="img"
      aria-label={`Colour scale from ${labels[0]} to ${labels[2]}`}
    >
      <div style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />
      {labels.map((label, k) => (
        <span key={k}>{label}</span>
      ))}
    </div>
  );
}
