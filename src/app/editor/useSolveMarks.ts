import { useMemo } from 'react';
import type { SideOutline } from '../../worker/sideOutlines';
import type { Reading } from '../../worker/solutions';
import type { StepRecord } from '../../worker/solverApi';
import type { Picture } from '../workers/picture';
import { useDerived, useEditor } from './context';
import { problemOf } from './problems';
import { isElastic } from './results';
import { useAnswer } from './useAnswer';

/** What Solve mode adds to both views. */
export interface SolveMarks {
  /** Those of an elastic body have a reading at each point. */
  readonly sides?: readonly (SideOutline & { readonly readings?: readonly Reading[] })[];
  /** At the probe, and at the start of a line that has no end yet. */
  readonly probe?: Reading;
  readonly start?: Reading;
  readonly line?: readonly (Reading | undefined)[];
}

export function useSolveMarks({ document }: Picture, solved?: StepRecord): SolveMarks {
  const { kernel } = useEditor();
  const hasSides = useDerived(
    ({ mode, solve }) =>
      mode === 'solve' &&
      (solve.problem === 'document' || Boolean(solved && !solve.usesDocument && document.problem)),
  );
  const [spot, ends] = [
    useDerived(({ solve }) => solve.probe),
    useDerived(({ solve }) => solve.line),
  ];
  const sides = useAnswer(
    useMemo(() => {
      if (!hasSides) return undefined;
      return async (): Promise<SolveMarks['sides']> => {
        const outlines = await kernel.ask('sideOutlines', document, problemOf(document));
        if (!solved || !isElastic(solved.summary)) return outlines;
        const refs = outlines.map(({ patch, side }) => ({ patch, side }));
        const readings = await kernel.ask('readSides', solved.document, solved.solution, refs);
        return outlines.map((own, k) => ({ ...own, readings: readings[k] }));
      };
    }, [kernel, hasSides, document, solved]),
  ).value;
  const readings = useAnswer(
    useMemo(() => {
      if (!solved || !(spot || ends)) return undefined;
      const { document: own, solution } = solved;
      return async (): Promise<SolveMarks> => ({
        probe: spot && (await kernel.ask('readAt', own, solution, spot)),
        start: ends?.length === 1 ? await kernel.ask('readAt', own, solution, ends[0]) : undefined,
        line: ends?.length === 2 ? await kernel.ask('readAlong', own, solution, ends) : undefined,
      });
    }, [kernel, solved, spot, ends]),
  ).value;
  return useMemo(() => ({ sides, ...readings }), [sides, readings]);
}
