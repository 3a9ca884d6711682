import type { CLASSROOM } from '../../worker/classroom';
import type { Editor } from '../editor/editor';

type Services = typeof CLASSROOM;

/** Asks the worker, which alone admits, replays and judges. */
export function askClassroom<Name extends keyof Services>(
  { kernel }: Editor,
  name: Name,
  ...args: Parameters<Services[Name]>
): Promise<Awaited<ReturnType<Services[Name]>>> {
  return kernel.call((remote) => remote.classroom(name, args)) as never;
}
