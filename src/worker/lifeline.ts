/**
 * Holds a lock for as long as this worker lives. A worker that is killed sends no event,
 * but its lock is released, and the page waits for that.
 */
export function holdLifeline(name: string): Promise<void> {
  return new Promise((held, refused) => {
    navigator.locks
      .request(name, () => {
        held();
        return new Promise(() => {});
      })
      .catch(refused);
  });
}
