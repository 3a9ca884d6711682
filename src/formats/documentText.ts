/** JSON to read and to compare: each knot vector, segment, point and box has one line. */
export function documentText(document: object): string {
  return `${layOut(document, '')}\n`;
}

function layOut(value: unknown, indent: string): string {
  if (!isNested(value)) return JSON.stringify(value) ?? 'null';
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const entries = value.map((entry) => layOut(entry, inner));
    if (!value.some(isNested)) return `[${entries.join(', ')}]`;
    return `[\n${inner}${entries.join(`,\n${inner}`)}\n${indent}]`;
  }
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([name, field]) => `${inner}${JSON.stringify(name)}: ${layOut(field, inner)}`);
  return fields.length > 0 ? `{\n${fields.join(',\n')}\n${indent}}` : '{}';
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
