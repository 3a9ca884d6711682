const MACHINE = /^(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost)$/;
const NETWORK =
  /^((10\.\d+|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+){2}|\[f[cde].*\]|[\w-]+|.+\.(local|lan|internal|home\.arpa))$/;

/** Who can open an address on this host. */
export function reachOf(hostname: string): 'machine' | 'network' | 'anywhere' {
  return MACHINE.test(hostname) ? 'machine' : NETWORK.test(hostname) ? 'network' : 'anywhere';
}

export function frameFor(address: string, title: string): string {
  const quoted = (text: string): string =>
    `"${text.replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
  return `<iframe src=${quoted(address)} title=${quoted(title)} width="700" height="500" allow="clipboard-write" style="max-width: 100%; border: 1px solid #ccc"></iframe>`;
}
