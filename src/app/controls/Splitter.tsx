import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';

interface Props {
  label: string;
  /** The share of the parent's width that lies before the splitter. */
  share: number;
  least: number;
  most: number;
  onChange: (share: number) => void;
}

export function Splitter({ label, share, least, most, onChange }: Props): ReactNode {
  const set = (value: number): void => onChange(Math.min(most, Math.max(least, value)));
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    set((clientX - left) / width);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      set(share + (key === 'ArrowLeft' ? -0.02 : 0.02));
  };
  return (
    <div
      className="splitter"
      role="separator"
      aria-orientation="vertical"
      aria-label={label}
      aria-valuenow={Math.round(100 * share)}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    />
  );
}
