// Measures one case, in a process of its own: `node child.js SUITE_URL NAME [RUNS]`.
import type { Benchmark } from './measure';

const [suite, name, runs] = process.argv.slice(2);
const { benchmarks } = (await import(suite)) as { benchmarks: Benchmark[] };
const chosen = benchmarks.find((benchmark) => benchmark.name === name)!;
console.log(JSON.stringify(await chosen.measure(runs ? Number(runs) : chosen.runs)));
