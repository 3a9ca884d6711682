import type { Changed } from '../kernel/changes/report';
import { formatCount, formatNumber } from '../kernel/common/words';
import type { Model } from '../kernel/document/model';
import { summarize } from '../kernel/document/summary';
import { note, warn } from './terminal';

/** "Elements 4 -> 16, functions 25 -> 49, levels 1 -> 2." */
export function describeChange(before: Model, after: Model): string {
  const [old, now] = [before, after].map(summarize);
  return `Elements ${fromTo(old.elements, now.elements)}, functions ${fromTo(old.functions, now.functions)}, levels ${fromTo(old.levels.length, now.levels.length)}.`;
}

export function fromTo(before: number, after: number): string {
  return `${formatCount(before)} -> ${formatCount(after)}`;
}

/** Prints the notes of a change, and how far it moved the surface if it did. */
export function tellSideEffects({ model, report: { deviation, notes = [] } }: Changed): void {
  notes.forEach(warn);
  if (!deviation) return;
  const [s, t] = deviation.at.map((value) => formatNumber(value, 4));
  const patch = model.patches.length > 1 ? ` of patch ${deviation.patch + 1}` : '';
  note(
    `The surface moved by up to ${formatNumber(deviation.distance)}, at s = ${s}, t = ${t}${patch}.`,
  );
}
