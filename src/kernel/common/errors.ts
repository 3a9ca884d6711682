/** An input or a request that cannot be served. Any other error is a fault in the program. */
export class HastsError extends Error {
  override name = 'HastsError';
}

/**
 * Told of whatever is ignored, dropped or changed on the way. `general` is the same without the
 * details of one surface, so that a model of many can say it once.
 */
export type Warn = (warning: string, general?: string) => void;

/** Puts the place before the message of any refusal. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof HastsError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}
