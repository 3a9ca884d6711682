/** An input or a request that cannot be served. Any other error is a fault in the program. */
export class HastsError extends Error {
  override name = 'HastsError';
}
