import type { Command } from 'commander';
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import { verifyModel, type Check } from '../../kernel/inspect/verify';
import { loadModel, type InputOptions } from '../input';
import { fileCommand } from '../options';
import { printJson, printLines } from '../terminal';

interface VerifyOptions extends InputOptions {
  readonly json?: true;
  readonly against?: string;
}

export function addVerifyCommand(program: Command): void {
  fileCommand(
    program,
    'verify',
    'check the basis and the surface numerically',
    'hasts verify fine.hasts.json --against ring.hasts.json',
  )
    .option('--against <file>', 'also check that the surface is the same as in this file')
    .option('--json', 'print JSON')
    .action(async (file: string, options: VerifyOptions) => {
      const model = await loadModel(file, options);
      const reference =
        options.against === undefined ? undefined : await loadModel(options.against, {});
      const checks = verifyModel(model, reference);
      await (options.json ? printJson({ checks }) : printLines(checks.map(describe)));
      const failed = checks.filter(({ outcome }) => outcome === 'failed');
      if (failed.length > 0)
        throw new HastsError(`${failed.length} of ${checks.length} checks failed.`);
    });
}

function describe({ name, outcome, detail, place }: Check): string {
  const where = place
    ? ` Worst in the box ${place.map((end) => formatNumber(end)).join(',')}.`
    : '';
  return `${outcome.padEnd(8)}${name}: ${detail}${where}`;
}
