import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useChosen } from './useChosen';

interface Props {
  label: ReactNode;
  value: string;
  onCommit: (text: string) => unknown;
  /** What is wrong with a text, if anything. Such a text is not committed. */
  check?: (text: string) => ReactNode;
  /** Complain while the user types, and not only at the end. */
  isEager?: boolean;
  /** What an empty field stands for. */
  placeholder?: string;
  className?: string;
}

/** Commits on Enter or on leaving; Escape puts the old text back. */
export function TextField({
  label,
  value: kept,
  onCommit,
  check,
  isEager,
  placeholder,
  className = '',
}: Props): ReactNode {
  const id = useId();
  const [value, commit] = useChosen(kept, onCommit);
  const [draft, setDraft] = useState<{ text: string; of?: string; wasTried?: boolean }>();
  // What is being typed outlasts the answer to the text before it.
  const typed = draft?.of === kept || draft?.of === undefined ? draft : undefined;
  const problem = (isEager || typed?.wasTried) && check?.(typed?.text ?? value);
  const finish = (): void => {
    if (!typed) return;
    if (check?.(typed.text)) return setDraft({ ...typed, wasTried: true });
    setDraft(undefined);
    if (typed.text !== value) commit(typed.text);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') finish();
    if (event.key === 'Escape') setDraft(undefined);
  };
  return (
    <div className={`field ${className}`}>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        value={typed?.text ?? value}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        aria-invalid={Boolean(problem)}
        aria-describedby={problem ? `${id}-problem` : undefined}
        onChange={(event) =>
          setDraft({ text: event.target.value, of: value === kept ? kept : undefined })
        }
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
      {problem && (
        <div id={`${id}-problem`} className="problem" role="alert">
          {problem}
        </div>
      )}
    </div>
  );
}
