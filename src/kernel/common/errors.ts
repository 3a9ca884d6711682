/** An input or a request that cannot be served. Any other error is a fault in the program. */
export class HastsError extends Error {
  override name = 'HastsError';
}

/** Told of whatever is ignored, dropped or changed on the way. */
export type Warn = (warning: string) => void;
