// BEXT 2.0, of LS-DYNA and Coreform. Ids count from 1, and equal rows are stored once.
import type { ForeignElement } from '../../../kernel/bezier/foreignMesh';
import { rowLength } from '../../../kernel/bspline/bernstein';
import { counted, formatCount } from '../../../kernel/common/words';
import type { ControlPoint } from '../../../kernel/space/surface';
import { refuseAt, wholeOf, type Row } from '../fields';
import type { Reader } from '../reader';
import { Rows } from '../rows';
import { checkedCount, checkedDegree, checkedRowCount, checkSizes, finished } from './checks';

const TITLE = /^[ \t]*B ?E ?X ?T[ \t]+(\d\S*)/im;
/** The most that 8 columns hold. */
const MOST_VECTORS = 99_999_999;

interface Listed extends Pick<ForeignElement, 'degree' | 'functions'> {
  readonly vectors: number[];
  readonly lines: readonly [functions: number, vectors: number];
}

export const bextReader: Reader = {
  format: 'Bézier extraction (BEXT)',
  recognises: (head) => TITLE.test(head),
  read: (text, warn) => {
    const rows = new Rows(text.replace(/^[ \t]*\$.*/gm, ''));
    let title: Row;
    do title = rows.next('the title');
    while (!TITLE.test(title.fields.join(' ')));
    if (Number(title.fields.at(-1)) !== 2)
      refuseAt(title, 'only version 2.0 of BEXT can be opened');

    const [, nodeCount, elementCount, vectorCount, isWeighted] = rows.numbers(
      5,
      'the patch',
      wholeOf,
    );
    const patch = { line: rows.line };
    checkedCount(elementCount, 'element', patch);
    checkedCount(vectorCount, 'coefficient vector', patch, MOST_VECTORS);
    const nodes: ControlPoint[] = [];
    while (nodes.length < checkedCount(nodeCount, 'node', patch)) {
      const [x, y, z, w] = rows.numbers(4, `node ${nodes.length + 1} of ${nodeCount}`);
      checkSizes([x, y, z, w], rows);
      if (!isWeighted && w !== 1 && w !== 0)
        warn("The weights are ignored, as the patch's flag says.");
      nodes.push([x, y, z, isWeighted ? w : 1]);
    }
    const checkTotal = (found: number, announced: number, noun: string): void => {
      if (found === announced) return;
      refuseAt(
        rows,
        `the blocks hold ${counted(found, noun)}, but line ${patch.line} announces ${formatCount(announced)}`,
      );
    };
    const listed = readElements(rows, (found) => checkTotal(found, elementCount, 'element'));
    const vectors = readVectors(rows, (found) =>
      checkTotal(found, vectorCount, 'coefficient vector'),
    );
    const rest = rows.peek();
    if (rest) refuseAt(rest, 'there is more than one patch, or more than the counts announce');

    const elements = listed.map(({ degree, functions, vectors: ids, lines: [, line] }) => ({
      degree,
      functions,
      rows: ids.map((id) => {
        const row =
          vectors[id - 1] ??
          refuseAt({ line }, `vector ${id} is out of the range 1 to ${vectorCount}`);
        if (row.length === rowLength(degree)) return row;
        return refuseAt(
          { line },
          `vector ${id} has ${counted(row.length, 'number')}, but the degrees need ${rowLength(degree)}`,
        );
      }),
    }));
    const parts = { elements, nodes, functionCount: nodeCount };
    return {
      surfaces: [],
      extraction: finished(parts, 1, (position) => `Line ${listed[position].lines[0]}`),
    };
  },
};

/** The headers of all blocks come before their contents. */
function readHeaders<T>(count: number, rows: Rows, read: () => T): T[] {
  const headers: T[] = [];
  for (checkedCount(count, 'block', rows); headers.length < count;) headers.push(read());
  return headers;
}

function readElements(rows: Rows, checkTotal: (found: number) => void): Listed[] {
  const blocks = readHeaders(
    rows.numbers(1, 'the number of element blocks', wholeOf)[0],
    rows,
    () => {
      const row = rows.next('an element block');
      const [type, count, width, vectorWidth, ...degrees] = row.fields.map((field) =>
        wholeOf(field, row),
      );
      // A direction that the element lacks may be written as degree 0.
      const degree = checkedDegree(degrees[2] === 0 ? degrees.slice(0, 2) : degrees, row);
      if (type !== 1) refuseAt(row, `the element type is ${type}; only type 1 can be opened`);
      if (width !== vectorWidth)
        refuseAt(row, `${counted(width, 'node')} need as many vectors, not ${vectorWidth}`);
      return {
        count: checkedCount(count, 'element', row),
        width: checkedRowCount(width, row),
        degree,
      };
    },
  );
  checkTotal(blocks.reduce((sum, { count }) => sum + count, 0));
  const listed: Listed[] = [];
  for (const { count, width, degree } of blocks) {
    for (let k = 0; k < count; k++) {
      const [functions, vectors] = ['nodes', 'vectors'].map((kind) => ({
        line: rows.peek()?.line ?? rows.line,
        ids:
          width === 0
            ? []
            : rows.numbers(width, `the ${kind} of element ${listed.length + 1}`, wholeOf),
      }));
      listed.push({
        degree,
        functions: functions.ids,
        vectors: vectors.ids,
        lines: [functions.line, vectors.line],
      });
    }
  }
  return listed;
}

function readVectors(rows: Rows, checkTotal: (found: number) => void): number[][] {
  const [dense, sparse] = rows.numbers(2, 'the numbers of vector blocks', wholeOf);
  if (sparse !== 0) refuseAt(rows, 'sparse coefficient vectors cannot be read; export dense ones');
  const blocks = readHeaders(dense, rows, () => rows.numbers(2, 'a vector block', wholeOf));
  checkTotal(blocks.reduce((sum, [count]) => sum + count, 0));
  const vectors: number[][] = [];
  for (const [count, length] of blocks) {
    for (let k = 0; k < count; k++) {
      vectors.push(rows.numbers(length, `coefficient vector ${vectors.length + 1}`));
      checkSizes(vectors.at(-1)!, rows);
    }
  }
  return vectors;
}
