// Checking a document or another program's extraction, and comparing the two.
import { diffWithFile } from '../formats/comparison';
import { isExtraction } from '../formats/readers/extraction/json';
import { ForeignMesh } from '../kernel/bezier/foreignMesh';
import { HastsError } from '../kernel/common/errors';
import type { Difference } from '../kernel/diff/diff';
import type { AnyDocument } from '../kernel/document/document';
import { verifyMesh, verifyModel, type Check } from '../kernel/inspect/verify';
import { modelOf } from './arguments';
import { bytesOf, isFileContent, sourceOf, type FileContent } from './sources';

/** The data of an extraction's JSON, as `extract` gives it or with less. */
interface ExtractionData {
  readonly functions: readonly object[];
  readonly elements: readonly object[];
}

/**
 * Numerical checks of a document, of a file's content, or of an extraction.
 * With `reference`, also that both surfaces agree.
 */
export function verify(
  given: AnyDocument | FileContent | ExtractionData,
  reference?: AnyDocument,
): Check[] {
  const source = sourceOf(asContent(given));
  if (!(source instanceof ForeignMesh)) return verifyModel(source, reference && modelOf(reference));
  if (reference)
    throw new HastsError('reference needs a T-mesh, which an extraction does not hold. See diff.');
  return verifyMesh(source);
}

/** Compares a document's hierarchy with an extraction in JSON. `warnings` is absent when there are none. */
export function diff(
  document: AnyDocument,
  theirs: FileContent | ExtractionData,
): Difference & { readonly warnings?: string[] } {
  const warnings: string[] = [];
  const difference = diffWithFile(
    modelOf(document, warnings),
    bytesOf('theirs', asContent(theirs), "an extraction, or its file's content"),
    (warning) => warnings.push(warning),
  );
  return { ...difference, ...(warnings.length > 0 && { warnings }) };
}

/** Data goes the way of a file, so that it meets the same checks. */
function asContent(given: unknown): unknown {
  return !isFileContent(given) && isExtraction(given) ? JSON.stringify(given) : given;
}
