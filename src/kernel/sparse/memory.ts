import { HastsError } from '../common/errors';
import { formatCount } from '../common/words';

/** What the engines say when they cannot make a typed array. */
const REFUSAL = /allocation fail|out of memory|invalid (typed )?array (buffer )?length/i;

export function tooLarge(unknowns: number, need: string): HastsError {
  return new HastsError(
    `Solving for ${formatCount(unknowns)} unknowns needs ${need}. Use fewer elements or a lower degree.`,
  );
}

/** Runs a step of a solve, and says so clearly if the memory runs out. */
export function withinMemory<T>(unknowns: number, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!REFUSAL.test(String(error))) throw error;
    throw tooLarge(unknowns, 'more memory than is free');
  }
}
