import { useEffect, useState } from 'react';
import { newestOnly } from '../common/newestOnly';
import { messageOf } from './notices';

interface Answer<T> {
  readonly value?: T;
  readonly error?: string;
}

/** The last answer to a memoised request. It stays until the next has come, so that nothing flickers. */
export function useAnswer<T>(request: (() => Promise<T>) | undefined): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({});
  const [run] = useState(newestOnly);
  useEffect(() => {
    run(async () => {
      try {
        setAnswer({ value: await request?.() });
      } catch (error) {
        setAnswer({ error: messageOf(error) });
      }
    });
  }, [request, run]);
  return request ? answer : {};
}
