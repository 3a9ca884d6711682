import type { ReactNode } from 'react';
import { formatNumber } from '../../kernel/common/words';
import { parseNumber } from './parseNumber';
import { TextField } from './TextField';

interface Props {
  label: ReactNode;
  value: number | undefined;
  onCommit: (value: number) => unknown;
  /** Lets the field be empty, which stands for a value that is chosen automatically. */
  onClear?: () => void;
  least?: number;
  most?: number;
  isWhole?: boolean;
  className?: string;
}

export function NumberField({
  value,
  onCommit,
  onClear,
  least = -Infinity,
  most = Infinity,
  isWhole,
  ...rest
}: Props): ReactNode {
  const check = (text: string): string | undefined => {
    if (onClear && text.trim() === '') return undefined;
    const number = parseNumber(text);
    if (number === undefined)
      return isWhole ? 'Type a whole number.' : 'Type a number, such as 0.25, 0,25 or 1/4.';
    if (isWhole && !Number.isInteger(number)) return 'Type a whole number.';
    if (number < least) return `The least is ${least}.`;
    return number > most ? `The most is ${most}.` : undefined;
  };
  return (
    <TextField
      {...rest}
      value={value === undefined ? '' : formatNumber(value, 10)}
      placeholder={onClear && 'Automatic'}
      check={check}
      onCommit={(text) => (text.trim() === '' ? onClear?.() : onCommit(parseNumber(text)!))}
    />
  );
}
