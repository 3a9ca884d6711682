// Documents that were typed, or written by a script, with capitals in other places.
import { isUnit } from '../../kernel/common/units';
import { quoted } from '../../kernel/common/words';
import { listed, type Warn } from './reader';

const NAMES = new Map(
  `format version title units mirrored symmetry axis at half degree knots s t segments vertical horizontal controlPoints
   keptShape refined basis details level move patches name hidden joins sides reversed problem diffusivity
   velocity source reaction exact left right bottom top kind value boundary on young poisson state
   force`
    .split(/\s+/)
    .map((name) => [name.toLowerCase(), name]),
);
/** Fields whose text is one of a few words, not the user's own. */
const KEYWORDS = new Set(['format', 'basis', 'kind', 'state', 'sides', 'on']);
/** No field of a document lies deeper. */
const MAX_DEPTH = 8;

/** Other programs' fields stay as they are, and so does a name beside its usual spelling. */
export function inUsualCase(document: unknown, warn: Warn): unknown {
  const changed = new Set<string>();
  const respelt = (given: string, usual: string): string => {
    if (given !== usual) changed.add(quoted(given));
    return usual;
  };
  const visit = (value: unknown, field: string, depth: number): unknown => {
    if (typeof value === 'string') {
      const lower = value.trim().toLowerCase();
      const isKeyword = KEYWORDS.has(field) || (field === 'units' && isUnit(lower));
      return isKeyword ? respelt(value, lower) : value;
    }
    if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return value;
    if (Array.isArray(value)) {
      const isNumeric = field === 'controlPoints' || field === 'refined';
      return isNumeric ? value : value.map((entry) => visit(entry, field, depth + 1));
    }
    const taken = new Set(Object.keys(value));
    return Object.fromEntries(
      Object.entries(value).map(([given, held]) => {
        const usual = NAMES.get(given.toLowerCase());
        if (!usual || (usual !== given && taken.has(usual))) return [given, held];
        taken.add(usual);
        return [respelt(given, usual), visit(held, usual, depth + 1)];
      }),
    );
  };
  const result = visit(document, '', 0);
  if (changed.size > 0) warn(`The letter case of ${listed(changed)} is corrected.`);
  return result;
}
