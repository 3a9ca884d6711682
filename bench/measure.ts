/** One row of the table. A suite is a file in this folder that exports `benchmarks`. */
export interface Benchmark {
  /** Picks the case: `npm run bench -- NAME` runs those whose name starts so. */
  readonly name: string;
  /** What is timed, in words. */
  readonly work: string;
  /**
   * The most that the first run, the median of the repeats, and the peak memory should take.
   * `gain` is how many times as fast as the first release the first run should be.
   */
  readonly target?: Partial<Record<'first' | 'milliseconds' | 'megabytes' | 'gain', number>>;
  readonly relative?: readonly Comparison[];
  /**
   * How many timed runs follow the checked one. Absent: as many as fit in two seconds, from 5 to 101.
   * 1 marks a long case: the checked run is its only one, and it is left out unless asked for.
   */
  readonly runs?: number;
  readonly measure: (runs?: number) => Measurement | Promise<Measurement>;
}

/** A target relative to the fastest of some earlier cases. */
export type Comparison =
  | { readonly to: readonly string[]; readonly timesFaster: number }
  | { readonly to: readonly string[]; readonly timesCostlier: number };

export interface Measurement {
  /** Medians over the runs. Processor time counts the collector's and the compiler's threads too. */
  readonly milliseconds: number;
  readonly processorMilliseconds: number;
  /** The checked run, which comes first and so includes compilation. */
  readonly firstMilliseconds: number;
  /** The same for the commit that it is compared with. */
  readonly earlierMilliseconds?: number;
  readonly runs: number;
  /** The largest resident size of the process, Node itself included, up to the first run's end. */
  readonly megabytes: number;
}

export interface Steps<Input, Result> {
  /** Not timed. Called before each run, so that no run profits from what another has cached. */
  readonly prepare: () => Input;
  readonly run: (input: Input) => Result;
  /** Throws unless the result is right. */
  readonly check: (result: Result, input: Input) => void;
}

const BUDGET_MILLISECONDS = 2000;
const [FEWEST_RUNS, MOST_RUNS] = [5, 101];

export function benchmark<Input, Result>(
  definition: Omit<Benchmark, 'measure'> & Steps<Input, Result>,
): Benchmark {
  return { ...definition, measure: (runs) => measure(definition, runs) };
}

export function measure<Input, Result>(steps: Steps<Input, Result>, runs?: number): Measurement {
  let megabytes = 0;
  const first = timeOnce(steps, (result, input) => {
    megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
    steps.check(result, input);
  });

  const times: Times[] = runs === 1 ? [first] : [];
  const deadline = performance.now() + BUDGET_MILLISECONDS;
  while (times.length < (runs ?? (performance.now() < deadline ? MOST_RUNS : FEWEST_RUNS))) {
    times.push(timeOnce(steps));
  }
  return {
    milliseconds: median(times.map(({ clock }) => clock)),
    processorMilliseconds: median(times.map(({ processor }) => processor)),
    firstMilliseconds: first.clock,
    runs: times.length,
    megabytes,
  };
}

interface Times {
  readonly clock: number;
  readonly processor: number;
}

function timeOnce<Input, Result>(
  { prepare, run }: Steps<Input, Result>,
  inspect?: (result: Result, input: Input) => void,
): Times {
  const input = prepare();
  // A forced collection also drops compiled code, so it is kept for runs that leave much behind.
  if (process.memoryUsage.rss() > 400e6) globalThis.gc?.();
  const usage = process.cpuUsage();
  const start = performance.now();
  const result = run(input);
  const clock = performance.now() - start;
  const { user, system } = process.cpuUsage(usage);
  inspect?.(result, input);
  return { clock, processor: (user + system) / 1000 };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
