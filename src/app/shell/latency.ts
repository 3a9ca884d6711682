// Shows in the browser's profiler, and to the benchmark, how long new geometry took to follow the pointer.
const NAME = 'pointer to geometry';

let inputTime: number | undefined;

export function markInput(event: Event): void {
  inputTime = event.isTrusted ? performance.now() : undefined;
}

export function markGeometry(): void {
  if (inputTime === undefined) return;
  performance.measure(NAME, { start: inputTime });
  performance.clearMeasures(NAME);
}
