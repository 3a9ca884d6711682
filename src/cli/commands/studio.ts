import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import type { InputOptions } from '../input';
import { patchOption, wholeNumber, withExample } from '../options';
import { ServedFile } from '../servedFile';
import { DEFAULT_PORT, serveApp } from '../server';
import { note, printLines } from '../terminal';

interface StudioOptions extends InputOptions {
  readonly port?: number;
  readonly open?: true;
  readonly watch?: true;
}

export function addStudioCommand(program: Command): void {
  withExample(program.command('studio'), 'hasts studio ring.hasts.json --open')
    .description('serve the app, to this machine only')
    .argument('[file]', 'a file for the app to open')
    .addOption(patchOption())
    .option(
      '--port <n>',
      `the port; without it ${DEFAULT_PORT}, or any free one`,
      wholeNumber(0, 65535),
    )
    .option('--open', 'open the address in the default browser')
    .option('--watch', 'show the file again whenever it is rewritten')
    .action(async (file: string | undefined, options: StudioOptions, command: Command) => {
      if (options.watch && (file === undefined || file === '-'))
        command.error('error: --watch needs a file');
      const served =
        file === undefined
          ? undefined
          : await ServedFile.load(file, options, options.watch === true);
      // The build puts the app beside the bundle that this file is part of.
      const folder = fileURLToPath(new URL('app', import.meta.url));
      const address = await serveApp(folder, options.port, served);
      await printLines([address]);
      note('HASTS Studio is running at that address. Ctrl+C stops it.');
      if (options.open) openBrowser(address);
    });
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [opener, ...leading] = openers[process.platform] ?? ['xdg-open'];
  const giveUp = (): void => note('No browser could be started. Open the address yourself.');
  spawn(opener, [...leading, address], { stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (status) => status && giveUp())
    .unref();
}
