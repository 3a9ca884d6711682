import { HastsError, type Warn } from '../kernel/common/errors';
import type { Model } from '../kernel/document/model';
import { diffExtraction, type Difference } from '../kernel/diff/diff';
import { readSurfaces } from './read';
import { CountedFromOne } from './readers/extraction/checks';

/** Compares a model with the extraction in a file. One that counts from 1 is compared as it was meant. */
export function diffWithFile(model: Model, bytes: Uint8Array, warn: Warn): Difference {
  try {
    const { extraction, format } = readSurfaces(bytes);
    if (!extraction)
      throw new HastsError(`Expected a Bézier extraction in JSON, but the format is ${format}.`);
    for (const warning of extraction.warnings) warn(warning);
    return diffExtraction(model, extraction.data);
  } catch (error) {
    if (error instanceof CountedFromOne) return diffExtraction(model, error.data, true);
    throw error;
  }
}
