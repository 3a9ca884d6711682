// The search runs on a PATH that holds nothing but stand-ins.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { findBrowser } from '../../e2e/support/findBrowser';

describe.runIf(process.platform === 'linux')('the browser for the tests', () => {
  let folder: string;
  const at = (name: string) => join(folder, name);
  const program = (name: string, body = '') =>
    writeFileSync(at(name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const find = () => findBrowser(at('playwrights'));
  const beUser = (id: number) => vi.spyOn(process, 'getuid').mockReturnValue(id);

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'hasts-'));
    vi.stubEnv('PATH', folder);
    vi.stubEnv('HASTS_BROWSER', undefined);
    vi.spyOn(console, 'error').mockReturnValue();
    program('packaged');
    program(
      'apt-get',
      `echo "$*" >> ${at('log')}
      case "$*" in *install*chromium) /bin/cp ${at('packaged')} ${at('chromium')};; esac`,
    );
  });

  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    rmSync(folder, { recursive: true });
  });

  it("is the chosen one, else an installed one that starts, else Playwright's", () => {
    program('playwrights');
    program('chromium-browser', 'exit 1');
    expect(find()).toBe(at('playwrights'));
    program('chromium');
    expect(find()).toBe(at('chromium'));
    vi.stubEnv('HASTS_BROWSER', at('packaged'));
    expect(find()).toBe(at('packaged'));
    vi.stubEnv('HASTS_BROWSER', at('absent'));
    expect(find).toThrow(/HASTS_BROWSER names no file/);
    expect(existsSync(at('log'))).toBe(false);
  });

  it.each([0, 1000])('is installed with apt by user %i, who may', (id) => {
    beUser(id);
    if (id > 0) program('sudo', '[ "$1" = -n ] && shift && exec "$@"');
    expect(find()).toBe(at('chromium'));
    expect(readFileSync(at('log'), 'utf8')).toMatch(/update\n.*install -y/);
  });

  it('is asked for where sudo wants a password, or apt fails', () => {
    beUser(1000);
    program('sudo', 'exit 1');
    expect(find).toThrow(/npx playwright install/);
    expect(existsSync(at('log'))).toBe(false);
    beUser(0);
    program('apt-get', '[ "$1" = --version ]');
    expect(find).toThrow(/npx playwright install/);
  });
});
