/** `crypto.randomUUID` is missing on pages that are not served securely. */
export function uniqueId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
