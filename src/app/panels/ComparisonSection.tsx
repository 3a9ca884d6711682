import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../kernel/common/words';
import type { MethodOutcome } from '../../worker/questions';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { IconButton } from '../controls/Tip';
import { METHOD_NAMES } from '../editor/comparison';
import { useEditor, useEditorState } from '../editor/context';

type Rows = readonly (readonly [ReactNode, (outcome: MethodOutcome) => string])[];

const TOTALS: Rows = [
  ['Elements', ({ elements }) => formatCount(elements)],
  ['Functions', ({ functions }) => formatCount(functions)],
  ['Control points', ({ controlPoints }) => formatCount(controlPoints)],
];

const LAST_MARKING: Rows = [
  ['Points asked for', ({ asked }) => formatCount(asked.length)],
  [
    <Term name="propagated">Points propagated</Term>,
    ({ propagated }) => formatCount(propagated.length),
  ],
  ['Split outside the marking', ({ splitOutside }) => formatCount(splitOutside)],
  ['Time', ({ milliseconds }) => `${formatCount(Math.ceil(milliseconds))} ms`],
];

export function ComparisonSection(): ReactNode {
  const editor = useEditor();
  const { rounds, shownRound: shown } = useEditorState('rounds', 'shownRound');
  if (shown < 0) return null;
  const { label, sides, region, rings } = rounds[shown];
  return (
    <Section
      title={`Comparison: ${label.toLowerCase()}`}
      action={
        <IconButton
          icon={X}
          label="Close the comparison"
          onClick={() => editor.comparison.close()}
        />
      }
    >
      <table className="table" aria-label="Comparison">
        <thead>
          <tr>
            <td />
            {METHOD_NAMES.map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        {[TOTALS, LAST_MARKING].map((rows, group) => (
          <tbody key={group}>
            {group > 0 && (
              <tr>
                <th colSpan={3} scope="rowgroup">
                  <strong>By this marking alone</strong>
                </th>
              </tr>
            )}
            {rows.map(([name, cell], row) => (
              <tr key={row}>
                <th scope="row">{name}</th>
                {sides.map((side, k) => (
                  <td key={k}>{cell(side)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      <div className="buttons">
        <button
          type="button"
          onClick={() =>
            editor.instruments.play(
              { kind: 'singleLevel', region, rings },
              rounds[shown - 1]?.sides[1].document,
            )
          }
        >
          Step through the single level
        </button>
      </div>
    </Section>
  );
}
