import { expect, it } from 'vitest';
import { codeBlocks, workspace } from './support';

it('runs the examples of the manual and of --help', async () => {
  const [ring, crossed] = codeBlocks('command-line.md', 'json');
  const scan = Array.from({ length: 36 }, (_, k) => [k % 6, Math.floor(k / 6), (k % 6) ** 2]);
  const { hasts } = workspace({
    'ring.hasts.json': ring,
    'crossed.hasts.json': crossed,
    'scan.csv': scan.join('\n'),
  });

  const steps = codeBlocks('command-line.md', 'console')
    .join('')
    .split(/^\$ hasts /m)
    .slice(1);
  expect(steps.length).toBeGreaterThan(8);
  for (const step of steps) {
    const [line, ...shown] = step.split('\n');
    const { status, stdout, stderr } = await hasts(line);
    expect(status, `${line}: ${stderr}`).toBe(0);
    expect(stdout + stderr).toContain(shown.join('\n'));
  }

  const listed = (await hasts('--help')).stdout.matchAll(/^ {2}(\w+) \[options\]/gm);
  const commands = Array.from(listed, ([, name]) => name);
  expect(commands).toEqual([
    'info',
    'eval',
    'repair',
    'refine',
    'coarsen',
    'elevate',
    'extract',
    'convert',
    'verify',
    'diff',
    'solve',
    'fit',
    'studio',
  ]);
  for (const command of commands) {
    const { status, stdout } = await hasts(`${command} --help`);
    const example = /^Examples?:\n +hasts (.*)/m.exec(stdout)![1];
    expect([status, example.split(' ')[0]]).toEqual([0, command]);
    // That one would not end.
    if (command !== 'studio') expect(await hasts(example)).toMatchObject({ status: 0 });
  }
});
