import { formatCount } from '../kernel/common/words';
import type { Model } from '../kernel/document/model';
import { summarize } from '../kernel/document/summary';

/** "Elements 4 -> 16, functions 25 -> 49, levels 1 -> 2." */
export function describeChange(before: Model, after: Model): string {
  const [old, now] = [before, after].map(summarize);
  return `Elements ${fromTo(old.elements, now.elements)}, functions ${fromTo(old.functions, now.functions)}, levels ${fromTo(old.levels.length, now.levels.length)}.`;
}

export function fromTo(before: number, after: number): string {
  return `${formatCount(before)} -> ${formatCount(after)}`;
}
