import { getSystemErrorMap } from 'node:util';
import { HastsError } from '../kernel/common/errors';

/** Makes a refusal of the operating system the user's error: "Cannot `action`: its reason". */
export async function attempt<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw explained(action, error);
  }
}

export function explained(action: string, error: unknown): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const reason =
    code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? code);
  return new HastsError(`Cannot ${action}: ${reason}.`);
}
