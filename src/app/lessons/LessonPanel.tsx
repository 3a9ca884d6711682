import type { ReactNode } from 'react';

export default function LessonPanel(): ReactNode {
  return null;
}
