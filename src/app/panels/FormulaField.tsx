import type { ReactNode } from 'react';
import { checkFormula } from '../../analysis/formula/parse';
import { TextField } from '../controls/TextField';

function mistakeIn(text: string): ReactNode {
  const mistake = checkFormula(text);
  if (!mistake) return undefined;
  const { message, position } = mistake;
  return (
    <>
      <code>
        {text.slice(Math.max(0, position - 18), position)}
        <mark>{text[position] ?? ' '}</mark>
        {text.slice(position + 1, position + 12)}
      </code>
      {message}
    </>
  );
}

interface Props {
  label: ReactNode;
  value?: string | null;
  /** What an empty field stands for. Without it, the field may not be empty. */
  empty?: string;
  onCommit: (text: string | undefined) => void;
}

export function FormulaField({ label, value, empty, onCommit }: Props): ReactNode {
  return (
    <TextField
      className="formula"
      label={label}
      value={value ?? ''}
      placeholder={empty}
      onCommit={(text) => onCommit(text.trim() === '' ? undefined : text)}
      check={(text) => (empty === undefined || text.trim() !== '') && mistakeIn(text)}
      isEager
    />
  );
}
