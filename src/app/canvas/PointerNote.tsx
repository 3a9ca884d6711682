import type { ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';

interface Props {
  at: Pair<number>;
  size: Pair<number>;
  lines: readonly string[];
  isRefusal?: boolean;
}

/** A few lines beside the pointer, on whichever side has room. */
export function PointerNote({
  at: [x, y],
  size: [width, height],
  lines,
  isRefusal,
}: Props): ReactNode {
  if (lines.length === 0) return null;
  const style = {
    ...(x < width / 2 ? { left: x + 20 } : { right: width - x + 20 }),
    ...(y < height - 110 ? { top: y + 20 } : { bottom: height - y + 20 }),
  };
  return (
    <div
      className={isRefusal ? 'pointer-note refusal' : 'pointer-note'}
      style={style}
      role="status"
    >
      {lines.map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}
