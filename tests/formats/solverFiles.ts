// The tests' own readers of .iga and BEXT, which share nothing with the writers.
import type { Pair } from '../../src/kernel/common/axis';

export interface SolverFile {
  nodes: number[][];
  elements: { degree: number[]; nodes: number[]; rows: number[][] }[];
}

export function readIga(text: string) {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() && !line.startsWith('#'));
  const numbers = (line: string, skip = 0) => line.trim().split(' ').slice(skip).map(Number);
  const next = (skip = 0) => numbers(lines.shift()!, skip);
  const type = lines.shift();
  const [[nodeCount], [elementCount]] = [next(1), next(1)];
  const nodes = Array.from({ length: nodeCount }, () => next(1));
  const elements = Array.from({ length: elementCount }, () => {
    const [count, ...degree] = next(1);
    return { degree, nodes: next(), rows: Array.from({ length: count }, () => next()) };
  });
  return { type, nodes, elements, sets: lines.map((line) => line.split(' ')) };
}

/** Strict about the columns and the line breaks. */
export function readBext(text: string): SolverFile {
  const [title, ...lines] = text.trimEnd().split('\n');
  const take = (count: number, width: number, perLine: number) =>
    lines.splice(0, Math.ceil(count / perLine)).flatMap((line, k) => {
      const fields = line.match(new RegExp(`.{1,${width}}`, 'g'))!;
      const isWhole = line.length === width * Math.min(perLine, count - k * perLine);
      if (!isWhole || !fields.every((field) => /^ +\S+$/.test(field)))
        throw new Error(`Bad line: ${line}`);
      return fields.map(Number);
    });
  const integers = (count: number) => take(count, 8, 10);
  const reals = (count: number) => take(count, 24, 5);
  const times = <T>(length: number, make: () => T) => Array.from({ length }, make);

  const [, nodeCount, elementCount, vectorCount] = integers(5);
  const nodes = times(nodeCount, () => reals(4));
  const blocks = times(integers(1)[0], () => integers(6));
  const elements = blocks.flatMap(([, count, nodesEach, vectorsEach, ...degree]) =>
    times(count, () => ({ degree, nodes: integers(nodesEach), rows: integers(vectorsEach) })),
  );
  const vectors = times(integers(2)[0], () => integers(2)).flatMap(([count, length]) =>
    times(count, () => reals(length)),
  );
  if (
    title !== 'B E X T 2.0' ||
    lines.length > 0 ||
    elements.length !== elementCount ||
    vectors.length !== vectorCount
  ) {
    throw new Error('The header does not match the content');
  }
  return {
    nodes,
    elements: elements.map(({ degree, nodes, rows }) => ({
      degree,
      nodes: nodes.map((id) => id - 1),
      rows: rows.map((id) => vectors[id - 1]),
    })),
  };
}

/** x = sum(w N P) / sum(w N), with N = C B by de Casteljau's algorithm. */
export function pointOn(
  { nodes }: SolverFile,
  element: SolverFile['elements'][number],
  [u, v]: Pair<number>,
) {
  const reduce = (values: number[], x: number): number =>
    values.length === 1
      ? values[0]
      : reduce(
          values.slice(1).map((value, k) => (1 - x) * values[k] + x * value),
          x,
        );
  const [p, q] = element.degree;
  const sum = [0, 0, 0, 0];
  element.rows.forEach((row, k) => {
    const alongT = Array.from({ length: q + 1 }, (_, j) =>
      reduce(row.slice(j * (p + 1), (j + 1) * (p + 1)), u),
    );
    const [x, y, z, w] = nodes[element.nodes[k]];
    const value = w * reduce(alongT, v);
    [x, y, z, 1].forEach((coordinate, at) => (sum[at] += value * coordinate));
  });
  return [sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]] as const;
}
