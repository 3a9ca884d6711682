// An extraction as JSON text, with the faults that a test puts in.
import type { HastsDocument } from '../../src/kernel/document/document';
import { extract } from '../../src/library/queries';

const knots = [0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1];
const STEPS = [[[0, 0.75, 0, 0.75]], [[0, 0.375, 0, 0.375]]] as const;

/** A biquadratic grid after some steps of refinement towards a corner. */
export function cornerDocument(steps = 2): HastsDocument {
  return {
    format: 'hasts',
    version: 1,
    title: 'Corner',
    degree: [2, 2],
    knots: { s: knots, t: knots },
    basis: 'truncated',
    refined: STEPS.slice(0, steps),
  };
}

export function extractionText(document: HastsDocument, spoil: (extraction) => void = () => {}) {
  const extraction = structuredClone(extract(document));
  spoil(extraction);
  return JSON.stringify(extraction);
}

/** Its corner lies inside the surface, where neighbours see the change. */
export const SPOILT_ELEMENT = 17;

export function spoilEntry({ elements }) {
  elements[SPOILT_ELEMENT].operator[4][0] += 0.01;
}
