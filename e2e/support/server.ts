import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Serves the built app as a user would, on a free port. */
export async function startStudio(...args: string[]) {
  const server = spawn(process.execPath, ['dist/cli.js', 'studio', ...args, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [printed] = await once(server.stdout, 'data');
  return { address: /http:\S+/.exec(String(printed))![0], stop: () => void server.kill() };
}
