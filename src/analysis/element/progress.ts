/** Told what share of one stage is done. */
export type Progress = (share: number) => void;

/** Visits 0 to count - 1, and reports now and then. */
export function forEachReporting(
  count: number,
  report: Progress | undefined,
  visit: (position: number) => void,
): void {
  for (let position = 0; position < count; position++) {
    if (position % 1024 === 0) report?.(position / count);
    visit(position);
  }
}
