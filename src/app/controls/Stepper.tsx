import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './Tip';

interface Props {
  label: string;
  value: number;
  count: number;
  onChange: (value: number) => void;
}

/** A timeline over the values 0 to count - 1. */
export function Stepper({ label, value, count, onChange }: Props): ReactNode {
  const go = (next: number): void => onChange(Math.max(0, Math.min(count - 1, next)));
  return (
    <div className="stepper">
      <IconButton
        icon={ChevronLeft}
        label="Previous step"
        aria-disabled={value === 0}
        onClick={() => go(value - 1)}
      />
      <input
        type="range"
        aria-label={label}
        min={0}
        max={count - 1}
        value={value}
        onChange={(event) => go(event.target.valueAsNumber)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next step"
        aria-disabled={value === count - 1}
        onClick={() => go(value + 1)}
      />
    </div>
  );
}
