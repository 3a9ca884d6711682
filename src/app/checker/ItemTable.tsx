// A table of any length. Only the rows in sight are asked for.
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import type { ItemKind } from '../../worker/checker/survey';
import type { TableQuery } from '../../worker/checker/tables';
import { LinkButton } from '../controls/LinkButton';
import { NumberField } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { useSize } from '../controls/useSize';
import { useEditor } from '../editor/context';
import { useAsked, type CheckerProps } from './useChecker';

const ROW_PIXELS = 24;
/** Browsers limit an element's height, so a longer table scrolls faster than its scroll bar. */
const MOST_PIXELS = 8_000_000;

export function ItemTable({ state, file, kind }: CheckerProps & { kind: ItemKind }): ReactNode {
  const { checker } = useEditor();
  const [query, setQuery] = useState<TableQuery>({
    kind,
    sort: 'number',
    isDescending: false,
    filter: '',
  });
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [first, setFirst] = useState(0);
  const [, height] = useSize(scroller);
  const inSight = Math.max(1, Math.floor(height / ROW_PIXELS) - 1);
  const { value: page, error } = useAsked(file, 'page', [query, first, inSight]);
  const total = state.outline[`${kind}s`];
  const beyond = Math.max(0, (page?.count ?? total) - inSight);
  const travel = Math.min(MOST_PIXELS, beyond * ROW_PIXELS);

  const selected = state.selection?.kind === kind ? state.selection.number : undefined;
  const { value: row } = useAsked(file, 'rowOf', selected !== undefined && [query, selected]);
  useEffect(() => {
    if (!scroller || row === undefined || row < 0 || travel === 0) return;
    const top = Math.round((scroller.scrollTop / travel) * beyond);
    if (row < top || row >= top + inSight)
      scroller.scrollTo({ top: ((row - (inSight >> 1)) / beyond) * travel });
  }, [scroller, row, travel, beyond, inSight, state.visits]);

  const change = (fields: Partial<TableQuery>): void => {
    setQuery({ ...query, ...fields });
    scroller?.scrollTo({ top: 0 });
  };
  const Arrow = query.isDescending ? ArrowDown : ArrowUp;
  const label = kind === 'element' ? 'Elements' : 'Functions';
  return (
    <>
      <div className="table-tools">
        <TextField
          label="Filter"
          value={query.filter}
          placeholder={kind === 'element' ? 'functions>16 p=3' : 'elements<4'}
          onCommit={(filter) => change({ filter })}
        />
        <NumberField
          label="Go to"
          value={selected}
          least={0}
          most={total - 1}
          isWhole
          onCommit={(number) => checker.select({ kind, number }, { goesThere: true })}
        />
      </div>
      <div
        ref={setScroller}
        className="long-table"
        role="group"
        aria-label={label}
        tabIndex={0}
        onScroll={({ currentTarget }) =>
          setFirst(Math.min(beyond, Math.round((currentTarget.scrollTop / (travel || 1)) * beyond)))
        }
      >
        <div style={{ height: travel + height }}>
          {error && (
            <p className="problem" role="alert">
              {error}
            </p>
          )}
          {page && (
            <table className="table" aria-label={label} aria-rowcount={page.count + 1}>
              <thead>
                <tr>
                  {page.columns.map((name) => (
                    <th
                      key={name}
                      aria-sort={
                        name !== query.sort
                          ? undefined
                          : query.isDescending
                            ? 'descending'
                            : 'ascending'
                      }
                    >
                      <LinkButton
                        onClick={() =>
                          change({
                            sort: name,
                            isDescending: name === query.sort && !query.isDescending,
                          })
                        }
                      >
                        {name}
                        {name === query.sort && <Arrow size={11} />}
                      </LinkButton>
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {page.rows.map(([number, ...cells], k) => (
                  <tr
                    key={k}
                    aria-rowindex={page.start + k + 2}
                    aria-current={number === selected}
                    onClick={() => checker.select({ kind, number })}
                  >
                    <th scope="row">
                      <LinkButton>{number}</LinkButton>
                    </th>
                    {cells.map((value, column) => (
                      <td key={column} title={String(value)}>
                        {formatNumber(value, Number.isInteger(value) ? 9 : 5)}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </div>
      </div>
      <p className="legend" role="status">
        {page && page.count < total && `${formatCount(page.count)} of `}
        {counted(total, kind)}
      </p>
    </>
  );
}
