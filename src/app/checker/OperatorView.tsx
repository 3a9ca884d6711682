import type { ReactNode } from 'react';
import { formatCount } from '../../kernel/common/words';
import type { ElementFacts, FunctionFacts } from '../../worker/checker/reports';
import { useEditor } from '../editor/context';
import { HeatMap } from '../panels/HeatMap';
import { suspectEntries } from './suspects';
import type { CheckerProps } from './useChecker';

const MOST_CORRECTIONS = 6;

export function OperatorView({
  state: { comparison, verdict },
  facts,
}: CheckerProps & { facts?: ElementFacts | FunctionFacts }): ReactNode {
  const { checker } = useEditor();
  if (facts?.kind !== 'element')
    return <p className="hint">Select an element to see its operator.</p>;
  const { number, degree, functions } = facts;
  const pick = (own?: number): (() => void) | undefined =>
    own === undefined ? undefined : () => checker.select({ kind: 'function', number: own });
  const differing = (typeof comparison === 'object' ? comparison.lists : [])
    .find(({ kind }) => kind === 'operator')
    ?.findings.find(({ position }) => position === number)?.rows;
  const suspects = suspectEntries(facts, verdict?.checks ?? []);
  const unlisted = suspects.corrections.length - MOST_CORRECTIONS;
  const zeros = Array<number>((degree[0] + 1) * (degree[1] + 1)).fill(0);
  const side = (title: string, own: 'A' | 'B'): ReactNode => (
    <div className="stack">
      <h3>{title}</h3>
      <HeatMap
        label={title}
        degree={degree}
        rows={differing!.map((row) => ({
          name: String(row[`function${own}`] ?? 'none'),
          values: row[`row${own}`] ?? zeros,
          marked: zeros.map(
            (_, k) => Math.abs((row.rowA?.[k] ?? 0) - (row.rowB?.[k] ?? 0)) > 1e-3 * row.error,
          ),
          onPick: pick(row.functionB),
        }))}
      />
    </div>
  );
  return (
    <>
      <p className="hint">
        Element {number}: a row for each function, a column for each Bernstein polynomial.
        {suspects.hasAny && ' Boxed: what the failed checks point to.'}
      </p>
      <div className="operators">
        {differing && side("The file's rows that differ", 'B')}
        {differing && side("The document's rows", 'A')}
        <div className="stack whole">
          {differing && <h3>The file&apos;s whole operator</h3>}
          {suspects.corrections.slice(0, MOST_CORRECTIONS).map((text, k) => (
            <p key={k}>{text}</p>
          ))}
          {unlisted > 0 && <p className="note">And {formatCount(unlisted)} more.</p>}
          <HeatMap
            label="Extraction operator"
            degree={degree}
            rows={[
              ...functions.map((own, k) => ({
                name: String(own),
                values: facts.rows[k],
                marked: suspects.rows[k],
                onPick: pick(own),
              })),
              { name: 'sum', values: suspects.sums, marked: suspects.columns },
            ]}
          />
        </div>
      </div>
    </>
  );
}
