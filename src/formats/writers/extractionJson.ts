import { elementData, functionData } from './extractionData';
import type { Subject } from './subject';

/** One function or element a line, so that no more than that is ever held as text. */
export function* extractionLines(subject: Subject): Generator<string> {
  const { mesh, units } = subject;
  yield '{';
  yield `  "degree": [${mesh.element(0).degree.join(', ')}],`;
  if (mesh.basis) yield `  "basis": "${mesh.basis}",`;
  if (units) yield `  "units": ${JSON.stringify(units)},`;
  yield '  "functions": [';
  yield* entryLines(functionData(subject), mesh.functionCount);
  yield '  ],';
  yield '  "elements": [';
  yield* entryLines(elementData(subject), mesh.elementCount);
  yield '  ]';
  yield '}';
}

function* entryLines(entries: Iterable<object>, count: number): Generator<string> {
  for (const entry of entries) yield `    ${JSON.stringify(entry)}${--count > 0 ? ',' : ''}`;
}
