import type { Model } from '../../kernel/document/model';
import { elementData, functionData } from './extractionData';

/** One function or element a line, so that no more than that is ever held as text. */
export function* extractionLines(model: Model): Generator<string> {
  const extraction = model.extraction();
  const { units } = model.document;
  yield '{';
  yield `  "degree": [${extraction.degree.join(', ')}],`;
  yield `  "basis": "${extraction.basis}",`;
  if (units) yield `  "units": ${JSON.stringify(units)},`;
  yield '  "functions": [';
  yield* entryLines(functionData(extraction), extraction.functionCount);
  yield '  ],';
  yield '  "elements": [';
  yield* entryLines(elementData(extraction), extraction.elementCount);
  yield '  ]';
  yield '}';
}

function* entryLines(entries: Iterable<object>, count: number): Generator<string> {
  for (const entry of entries) yield `    ${JSON.stringify(entry)}${--count > 0 ? ',' : ''}`;
}
