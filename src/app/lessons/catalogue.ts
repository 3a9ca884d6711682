import { HastsError } from '../../kernel/common/errors';
import type { Lesson } from './lesson';
import { anchors } from './texts/anchors';
import { detail } from './texts/detail';
import { extraction } from './texts/extraction';
import { hierarchy } from './texts/hierarchy';
import { hull } from './texts/hull';
import { knots } from './texts/knots';
import { patches } from './texts/patches';
import { skew } from './texts/skew';
import { suitability } from './texts/suitability';

export const LESSONS: readonly Lesson[] = [
  knots,
  anchors,
  suitability,
  extraction,
  hierarchy,
  hull,
  skew,
  patches,
  detail,
];

export function findLesson(name: string): Lesson {
  const lesson = LESSONS.find(({ id }, k) => name === id || name === String(k + 1));
  if (lesson) return lesson;
  const ids = LESSONS.map(({ id }) => id).join(', ');
  throw new HastsError(`There is no lesson called "${name}". The lessons are: ${ids}.`);
}

export function headingOf(lesson: Lesson): string {
  return `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}`;
}
