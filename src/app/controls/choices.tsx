import { useId, type ReactNode } from 'react';
import { useChosen } from './useChosen';

/** In a narrow pane a row of buttons shows only `short`, the start of the label. */
export type Options<T> = readonly (readonly [value: T, label: string, short?: string])[];

interface ChoiceProps<T> {
  value: T;
  options: Options<T>;
  onChange: (value: T) => unknown;
}

export function Segmented<const T>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<T> & { label: string }): ReactNode {
  const [chosen, choose] = useChosen(value, onChange);
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(([option, text, short]) => (
        <button
          key={text}
          type="button"
          aria-label={short && text}
          aria-pressed={option === chosen}
          onClick={() => choose(option)}
        >
          {short ? (
            <span>
              {short}
              <span className="where-room">{text.slice(short.length)}</span>
            </span>
          ) : (
            text
          )}
        </button>
      ))}
    </div>
  );
}

export function Select<const T>({
  label,
  value,
  options,
  onChange,
  hidesLabel,
}: ChoiceProps<T> & { label: ReactNode; hidesLabel?: boolean }): ReactNode {
  const id = useId();
  const [chosen, choose] = useChosen(value, onChange);
  return (
    <div className={hidesLabel ? 'bare-field' : 'field'}>
      <label htmlFor={id} className={hidesLabel ? 'unseen' : undefined}>
        {label}
      </label>
      <select
        id={id}
        value={options.findIndex(([option]) => option === chosen)}
        onChange={(event) => choose(options[Number(event.target.value)][0])}
      >
        {options.map(([, text], k) => (
          <option key={k} value={k}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Toggle({
  children,
  value,
  onChange,
}: Omit<ChoiceProps<boolean>, 'options'> & { children: ReactNode }): ReactNode {
  const [chosen, choose] = useChosen(value, onChange);
  return (
    <label className="toggle">
      <input type="checkbox" checked={chosen} onChange={(event) => choose(event.target.checked)} />
      <span>{children}</span>
    </label>
  );
}

/** The whole numbers from `least` to `most`. */
export function wholeNumbers(
  least: number,
  most: number,
  name: (value: number) => string = String,
): Options<number> {
  return Array.from({ length: most - least + 1 }, (_, k) => [least + k, name(least + k)]);
}
