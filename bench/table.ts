import { formatCount, formatNumber } from '../src/kernel/common/words';
import type { Benchmark, Measurement } from './measure';

const FIRST_RELEASE = '2f8596e';

/** `against` is the commit that the cases are compared with. */
export function tableHead(against?: string): string {
  const figures = ['First run', ...(against ? [against, 'Gain'] : []), 'Repeated', 'Peak memory'];
  return `| Case | Work | ${figures.join(' | ')} | Target |\n| --- | --- |${' ---: |'.repeat(figures.length)} --- |`;
}

/** A Markdown row. `earlier` holds the cases that a relative target may name. */
export function tableRow(
  benchmark: Benchmark,
  measured: Measurement,
  earlier: ReadonlyMap<string, Measurement>,
  against?: string,
): string {
  const { firstMilliseconds: first, earlierMilliseconds: before } = measured;
  const comparison = before ? [formatTime(before), (before / first).toFixed(1)] : ['', ''];
  const cells = [
    `\`${benchmark.name}\``,
    benchmark.work,
    formatTime(first),
    ...(against ? comparison : []),
    benchmark.runs === 1 ? '' : formatTime(measured.milliseconds),
    formatMemory(measured.megabytes),
    verdicts(benchmark, measured, earlier, against).join('; '),
  ];
  return `| ${cells.join(' | ')} |`;
}

function verdicts(
  { target, relative = [] }: Benchmark,
  { firstMilliseconds, earlierMilliseconds, milliseconds, megabytes }: Measurement,
  earlier: ReadonlyMap<string, Measurement>,
  against?: string,
): string[] {
  const found: string[] = [];
  const judge = (goal: string, isMet: boolean, figure = ''): void => {
    found.push(`${goal}: ${isMet ? 'met' : '**missed**'}${figure && ` (${figure})`}`);
  };
  if (target?.first) judge(formatTime(target.first), firstMilliseconds <= target.first);
  if (target?.gain && earlierMilliseconds && against?.startsWith(FIRST_RELEASE))
    judge(`gain ${target.gain}`, earlierMilliseconds >= target.gain * firstMilliseconds);
  if (target?.milliseconds) {
    judge(`${formatTime(target.milliseconds)} repeated`, milliseconds <= target.milliseconds);
  }
  if (target?.megabytes) judge(formatMemory(target.megabytes), megabytes <= target.megabytes);
  for (const comparison of relative) {
    const time = (name: string): number => earlier.get(name)!.milliseconds;
    const [best] = comparison.to.toSorted((a, b) => time(a) - time(b));
    if ('timesFaster' in comparison) {
      const ratio = time(best) / milliseconds;
      const goal = `${comparison.timesFaster} times faster than \`${best}\``;
      judge(goal, ratio >= comparison.timesFaster, ratio.toFixed(1));
    } else {
      const ratios = [milliseconds / time(best), megabytes / earlier.get(best)!.megabytes];
      judge(
        `${comparison.timesCostlier} times the cost of \`${best}\``,
        Math.max(...ratios) <= comparison.timesCostlier,
        `time ${ratios[0].toFixed(1)}, memory ${ratios[1].toFixed(1)}`,
      );
    }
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
