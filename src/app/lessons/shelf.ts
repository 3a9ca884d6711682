// The exercises that this browser keeps: the teacher's own, and those opened from a file.
import { createStore, del, get, set, values, type UseStore } from 'idb-keyval';
import type { Exercise } from '../../exercises/exercise';
import { HastsError } from '../../kernel/common/errors';
import type { Editor } from '../editor/editor';
import { askClassroom } from './classroom';

export interface Shelved {
  readonly id: string;
  /** Unchecked until `takeFromShelf` has had it admitted. */
  readonly exercise: Exercise;
  readonly isOwn: boolean;
  readonly time: number;
}

/** Opens the database for one request. */
function shelf(): UseStore {
  return createStore('hasts-classroom', 'exercises');
}

/** Newest first. None if the storage is blocked. */
export async function listShelf(): Promise<Shelved[]> {
  try {
    return (await values<Shelved>(shelf())).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/** False if the browser would not keep it. */
export async function putOnShelf(id: string, exercise: Exercise, isOwn: boolean): Promise<boolean> {
  try {
    await set(id, { id, exercise, isOwn, time: Date.now() } satisfies Shelved, shelf());
    return true;
  } catch {
    return false;
  }
}

export async function takeFromShelf(
  editor: Editor,
  id: string,
  isDraft = false,
): Promise<Exercise> {
  const kept = await get<Shelved>(id, shelf());
  if (!kept)
    throw new HastsError(
      'It names an exercise that another browser keeps. Ask for the file, or for a link made with Share.',
    );
  return (await askClassroom(editor, 'readExercise', { value: kept.exercise }, isDraft)).exercise;
}

export function dropFromShelf(id: string): Promise<void> {
  return del(id, shelf());
}
