// Shows in the browser's profiler, and to the benchmark, how long new geometry took to follow the pointer.
const NAME = 'pointer to geometry';

let inputTime: number | undefined;

export function markInput(): void {
  inputTime = performance.now();
}

export function markGeometry(): void {
  if (inputTime === undefined) return;
  performance.measure(NAME, { start: inputTime });
  performance.clearMeasures(NAME);
}
