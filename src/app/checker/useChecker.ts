import { useMemo } from 'react';
import type { Comparison } from '../../worker/checker/comparison';
import type { Session, SessionAnswer, SessionArguments } from '../../worker/checker/session';
import type { CheckedFile } from '../../worker/kernelApi';
import type { CheckerState } from '../editor/checker';
import { useEditor } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';

/** What every part of the checker is drawn from. */
export interface CheckerProps {
  readonly state: CheckerState;
  readonly file: CheckedFile;
}

/** Asks again whenever the arguments differ, and not at all without them. An answer is never another file's. */
export function useAsked<Name extends keyof Session>(
  file: CheckedFile,
  name: Name,
  args: SessionArguments<Name> | undefined | false,
): { value?: SessionAnswer<Name>; error?: string } {
  const { checker } = useEditor();
  const key = args
    ? JSON.stringify(args, (_, held) => (ArrayBuffer.isView(held) ? held.byteLength : held))
    : undefined;
  const request = useMemo(
    () =>
      args ? async () => ({ file, answer: await checker.ask(file, name, ...args) }) : undefined,
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The key stands for the arguments.
    [checker, file, name, key],
  );
  const { value, error } = useAnswer(request);
  return { value: value?.file === file ? value.answer : undefined, error };
}

export function failingElements({ verdict, failure }: CheckerState): number[] {
  return verdict?.checks.find(({ name }) => name === failure)?.elements ?? [];
}

/** One kind at a time, or the views would be all outlines: the chosen entry's, or else the first. */
export function shownDifferences({ comparison, finding }: CheckerState): Comparison['lists'] {
  const lists = typeof comparison === 'object' ? comparison.lists : [];
  const noun = (finding ?? lists[0])?.kind.split(' ').at(-1);
  return lists.filter(({ kind }) => kind.endsWith(noun!));
}
