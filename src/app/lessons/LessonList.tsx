import type { ReactNode } from 'react';

export default function LessonList(): ReactNode {
  return null;
}
