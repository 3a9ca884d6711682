import { exampleDocument } from '../../src/examples/build';
import { exerciseOf } from '../../src/exercises/exercise';

export const NOTHING = { tools: [], panels: [], layers: [] };

export function stepOn(example, goals, tools = [], more = {}) {
  const document = typeof example === 'string' ? exampleDocument(example) : example;
  return { title: 'A step', goals, allowed: { ...NOTHING, tools }, document, ...more };
}

/** As it would come out of a file. */
export function fileOf(...steps) {
  return JSON.parse(JSON.stringify(exerciseOf('An exercise', steps)));
}

/** Mends the example "violation". */
export const SHORTEN = {
  kind: 'edit',
  edit: { kind: 'resize', axis: 1, line: 6, from: 6, to: 4, direction: 1 },
  lengthen: true,
};

export function refining(box, settings = { widen: true }) {
  return { kind: 'refine', region: { kind: 'box', box }, settings };
}
