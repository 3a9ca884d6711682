// Shows in the browser's profiler, and to the benchmark, how long new geometry took to follow the pointer.
const [INPUT, NAME] = ['pointer', 'pointer to geometry'];

export function markInput(): void {
  performance.clearMarks(INPUT);
  performance.mark(INPUT);
}

export function markGeometry(): void {
  if (performance.getEntriesByName(INPUT).length === 0) return;
  performance.measure(NAME, INPUT);
  performance.clearMeasures(NAME);
}
