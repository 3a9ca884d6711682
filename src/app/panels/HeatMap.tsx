import { useState, type ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { copyText } from '../controls/copyText';
import { LinkButton } from '../controls/LinkButton';
import { Modal } from '../controls/Modal';
import { Scroller } from '../controls/Section';
import { useEditor } from '../editor/context';

/** More numbers than this would hold up the page; degree 7 on many levels has 30,000. */
const MOST_CELLS = 4500;

interface Props {
  label: string;
  degree: Pair<number>;
  rows: readonly {
    readonly name: string;
    readonly values: readonly number[];
    /** Entries to draw the eye to. */
    readonly marked?: readonly boolean[];
    readonly onPick?: () => void;
  }[];
}

function brief(value: number): string {
  if (Math.abs(value) < 1e-14) return '0';
  return Math.abs(value) < 0.0005
    ? value.toExponential(0)
    : value.toFixed(3).replace(/^0|\.?0+$/g, '');
}

/** Rows of Bernstein coefficients, each cell tinted by its value. */
export function HeatMap({ label, degree: [p, q], rows }: Props): ReactNode {
  const editor = useEditor();
  const [isLarge, setLarge] = useState(false);
  const columns = Array.from(
    { length: (p + 1) * (q + 1) },
    (_, k) => `${(k % (p + 1)) + 1},${Math.floor(k / (p + 1)) + 1}`,
  );
  const listed = rows.slice(0, Math.floor(MOST_CELLS / columns.length));
  const table = (
    <Scroller label={label}>
      <table className="heat-map" aria-label={label}>
        <thead>
          <tr>
            <th scope="col">i, j</th>
            {columns.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {listed.map(({ name, values, marked, onPick }, row) => (
            <tr key={row}>
              <th scope="row">
                <LinkButton disabled={!onPick} onClick={onPick}>
                  {name}
                </LinkButton>
              </th>
              {values.map((value, k) => (
                <td
                  key={k}
                  title={String(value)}
                  className={marked?.[k] ? 'marked' : Math.abs(value) < 1e-14 ? 'zero' : undefined}
                  style={{
                    background: `rgb(var(--heat) / ${Math.sqrt(Math.max(0, value)).toFixed(2)})`,
                  }}
                >
                  {brief(value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
  return (
    <>
      {table}
      {isLarge && (
        <Modal title={label} size="large" onClose={() => setLarge(false)}>
          {table}
        </Modal>
      )}
      {listed.length < rows.length && (
        <p className="note">
          The first {listed.length} of {rows.length} rows. Copy has them all.
        </p>
      )}
      <div className="buttons">
        <button type="button" onClick={() => setLarge(true)}>
          Enlarge
        </button>
        <button
          type="button"
          onClick={() =>
            copyText(
              editor,
              rows.map(({ name, values }) => [name, ...values].join('\t')).join('\n'),
              'Copied at full precision.',
            )
          }
        >
          Copy the numbers
        </button>
      </div>
    </>
  );
}
