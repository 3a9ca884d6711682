// All that the first bundle holds of the lessons.
import { create } from 'zustand';
import { useStudio } from '../state/studio';

export const useLesson = create<{ id?: string }>(() => ({}));

function setFragment(fragment: string): void {
  history.replaceState(null, '', location.pathname + location.search + fragment);
}

/** `name` is a lesson's id or its number. */
export async function openLesson(name: string): Promise<void> {
  const { startLesson } = await import('./progress');
  const id = await startLesson(name);
  useLesson.setState({ id });
  if (id) setFragment(`#lesson=${id}`);
}

useStudio.subscribe(({ isSandbox }) => {
  if (isSandbox || !useLesson.getState().id) return;
  useLesson.setState({ id: undefined });
  if (location.hash.startsWith('#lesson=')) setFragment('');
});
