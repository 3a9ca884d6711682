import { formatCount, formatNumber } from '../src/kernel/common/words';
import type { Benchmark, Measurement } from './measure';

export const TABLE_HEAD = [
  '| Case | Work | Median | Processor | First run | Peak memory | Target |',
  '| --- | --- | ---: | ---: | ---: | ---: | --- |',
].join('\n');

/** A Markdown row. `earlier` holds the cases that a relative target may name. */
export function tableRow(
  benchmark: Benchmark,
  measured: Measurement,
  earlier: ReadonlyMap<string, Measurement>,
): string {
  const cells = [
    `\`${benchmark.name}\``,
    benchmark.work,
    formatTime(measured.milliseconds),
    formatTime(measured.processorMilliseconds),
    formatTime(measured.firstMilliseconds),
    formatMemory(measured.megabytes),
    verdicts(benchmark, measured, earlier).join('; '),
  ];
  return `| ${cells.join(' | ')} |`;
}

function verdicts(
  { target, relative }: Benchmark,
  { milliseconds, megabytes }: Measurement,
  earlier: ReadonlyMap<string, Measurement>,
): string[] {
  const found: string[] = [];
  const judge = (goal: string, isMet: boolean, figure = ''): void => {
    found.push(`${goal}: ${isMet ? 'met' : '**missed**'}${figure && ` (${figure})`}`);
  };
  if (target?.milliseconds) {
    judge(formatTime(target.milliseconds), milliseconds <= target.milliseconds);
  }
  if (target?.megabytes) judge(formatMemory(target.megabytes), megabytes <= target.megabytes);
  if (!relative) return found;

  const [best] = relative.to
    .map((name) => earlier.get(name)!)
    .sort((a, b) => a.milliseconds - b.milliseconds);
  if ('timesFaster' in relative) {
    const ratio = best.milliseconds / milliseconds;
    judge(`${relative.timesFaster} times faster`, ratio >= relative.timesFaster, ratio.toFixed(1));
  } else {
    const [time, memory] = [milliseconds / best.milliseconds, megabytes / best.megabytes];
    judge(
      `${relative.timesCostlier} times the cost`,
      Math.max(time, memory) <= relative.timesCostlier,
      `time ${time.toFixed(1)}, memory ${memory.toFixed(1)}`,
    );
  }
  return found;
}

function formatTime(milliseconds: number): string {
  return milliseconds < 1000
    ? `${formatNumber(milliseconds, milliseconds < 100 ? 2 : 3)} ms`
    : `${formatNumber(milliseconds / 1000, 3)} s`;
}

function formatMemory(megabytes: number): string {
  return `${formatCount(Math.round(megabytes))} MB`;
}
