import { useState } from 'react';

/** A control shows what was chosen at once, and until the promise that `onChange` may give has settled. */
export function useChosen<T>(value: T, onChange: (value: T) => unknown): [T, (value: T) => void] {
  const [waiting, setWaiting] = useState<{ value: T }>();
  const choose = (chosen: T): void => {
    const [own, result] = [{ value: chosen }, onChange(chosen)];
    if (!(result instanceof Promise)) return;
    setWaiting(own);
    void result.finally(() => setWaiting((latest) => (latest === own ? undefined : latest)));
  };
  return [waiting ? waiting.value : value, choose];
}
