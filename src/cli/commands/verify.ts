import type { Command } from 'commander';
import type { BezierMesh, Face } from '../../kernel/bezier/bezierMesh';
import { ForeignMesh } from '../../kernel/bezier/foreignMesh';
import { HastsError } from '../../kernel/common/errors';
import { SIDE_NAMES } from '../../kernel/common/sides';
import { formatNumber } from '../../kernel/common/words';
import {
  filePositions,
  verifyMesh,
  verifyModel,
  type Check,
  type VerifyListeners,
} from '../../kernel/inspect/verify';
import { loadInput, loadModel, type InputOptions } from '../input';
import { fileCommand } from '../options';
import { printJson, printLines, progress } from '../terminal';

interface VerifyOptions extends InputOptions {
  readonly json?: true;
  readonly edges?: true;
  readonly against?: string;
}

interface Edge {
  readonly elements: number[];
  readonly sides: string[];
  readonly order: number;
}

/** Of a failure's elements and functions. The JSON has more. */
const MOST_SHOWN = 8;

export function addVerifyCommand(program: Command): void {
  fileCommand(
    program,
    'verify',
    "check the basis and the surface numerically, or another program's extraction",
    'hasts verify fine.hasts.json --against ring.hasts.json',
  )
    .option('--against <file>', 'also check that the surface is the same as in this file')
    .option('--edges', 'also list each inner edge, with the order of continuity found across it')
    .option('--json', 'print JSON')
    .action(async (file: string, options: VerifyOptions) => {
      const input = await loadInput(file, options);
      const isForeign = input instanceof ForeignMesh;
      if (isForeign && options.against !== undefined) {
        throw new HastsError(
          '--against needs a T-mesh, which an extraction does not hold. "hasts diff" compares one with a document.',
        );
      }
      const patch = options.patch === 'all' ? options.patch : undefined;
      const reference =
        options.against === undefined ? undefined : await loadModel(options.against, { patch });
      const found: [Face, number][] = [];
      const listeners: VerifyListeners = {
        onProgress: (name, share) => progress(`${Math.floor(100 * share)}%: ${name}`),
        onEdge: options.edges && ((face, order) => found.push([face, order])),
      };
      const checks = isForeign
        ? verifyMesh(input, listeners)
        : verifyModel(input, reference, listeners);
      const edges = options.edges && edgesOf(isForeign ? input : input.bezierMesh(), found);
      await (options.json
        ? printJson({ checks, edges })
        : printLines([...checks.map(describe), ...(edges ?? []).map(describeEdge)]));
      const failed = checks.filter(({ outcome }) => outcome === 'failed');
      if (failed.length > 0)
        throw new HastsError(`${failed.length} of ${checks.length} checks failed.`);
    });
}

function edgesOf(mesh: BezierMesh, found: readonly [Face, number][]): Edge[] {
  const positions = filePositions(mesh);
  return found.map(([face, order]) => ({
    elements: face.map(({ element }) => positions[element]),
    sides: face.map(({ side }) => SIDE_NAMES[side]),
    order,
  }));
}

function describeEdge({ elements, sides, order }: Edge): string {
  return `${(order < 0 ? 'jump' : `C${order}`).padEnd(8)}${elements.map((element, k) => `${element} ${sides[k]}`).join(', ')}`;
}

function describe({ name, outcome, detail, place, patch, elements, functions }: Check): string {
  const where = place
    ? ` Worst in the box ${place.map((end) => formatNumber(end)).join(',')}${patch ? ` of patch ${patch}` : ''}.`
    : '';
  const listed = (title: string, numbers: readonly number[] = []): string => {
    const rest = numbers.length > MOST_SHOWN ? ', ...' : '';
    return numbers.length > 0
      ? `\n${' '.repeat(8)}${title}, worst first: ${numbers.slice(0, MOST_SHOWN).join(', ')}${rest}`
      : '';
  };
  return `${outcome.padEnd(8)}${name}: ${detail}${where}${listed('Elements', elements)}${listed('Functions', functions)}`;
}
