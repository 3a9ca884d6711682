import { create } from 'zustand';

export const useLesson = create<{ id?: string }>(() => ({}));

export async function openLesson(id: string): Promise<void> {
  useLesson.setState({ id });
}
