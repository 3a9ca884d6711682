// All the surfaces of a file together, with each warning said once.
import { HastsError } from '../../kernel/common/errors';
import { counted } from '../../kernel/common/words';
import type { AnyDocument } from '../../kernel/document/document';
import { listed, outcomeOf, type FoundSurface, type Warn } from './reader';

export interface LoadedSurface {
  readonly name: string;
  /** Its position in the file, from 1. */
  readonly number: number;
  readonly document: AnyDocument;
}

const MOST_REASONS = 8;
const MOST_RUNS = 60;

/** Leaves out the surfaces that are refused, and lists them. Refuses only if none is left. */
export function loadEach(
  surfaces: readonly FoundSurface[],
  load: (surface: FoundSurface, warn: Warn) => AnyDocument,
): { loaded: LoadedSurface[]; warnings: string[] } {
  const loaded: LoadedSurface[] = [];
  const refused = new Map<number, HastsError>();
  const concerned = new Map<string, Set<number>>();
  surfaces.forEach((surface, k) => {
    const told: string[] = [];
    const document = outcomeOf(() =>
      load(surface, (warning, general) =>
        told.push(surfaces.length > 1 && general ? general : warning),
      ),
    );
    if (document instanceof HastsError) return void refused.set(k + 1, document);
    if (!surface.isRepeat) loaded.push({ name: surface.name, number: k + 1, document });
    for (const warning of told)
      concerned.set(warning, (concerned.get(warning) ?? new Set<number>()).add(k + 1));
  });
  const reasons = [...refused.values()];
  if (loaded.length === 0) throw reasons[0];

  const warnings = Array.from(concerned, ([warning, numbers]) =>
    surfaces.length > 1 ? `${named([...numbers])}: ${warning}` : warning,
  );
  if (refused.size > 0) {
    const share = `${counted(refused.size, 'surface')} of ${surfaces.length}`;
    const messages = reasons.slice(0, MOST_REASONS).map(({ message }) => message);
    warnings.unshift(
      `${named([...refused.keys()])} cannot be read, so the model lacks ${share}.`,
      ...messages,
    );
  }
  return { loaded, warnings };
}

/** "Surface 2", "Surfaces 1 to 4, 6 and 7". */
function named(numbers: readonly number[]): string {
  const runs: string[] = [];
  for (let first = 0, last = 0; first < numbers.length; first = ++last) {
    while (numbers[last + 1] === numbers[last] + 1) last++;
    if (last - first > 1) runs.push(`${numbers[first]} to ${numbers[last]}`);
    else runs.push(...numbers.slice(first, last + 1).map(String));
  }
  return `Surface${numbers.length > 1 ? 's' : ''} ${listed(runs, MOST_RUNS)}`;
}
