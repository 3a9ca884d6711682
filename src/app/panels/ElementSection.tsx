import type { ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { centreOf, type Box } from '../../kernel/common/box';
import { counted, formatNumber } from '../../kernel/common/words';
import type { ElementReport } from '../../kernel/inspect/elementReport';
import { LinkButton } from '../controls/LinkButton';
import { Facts, Fold, Scroller } from '../controls/Section';
import { Table } from '../controls/Table';
import { Term } from '../controls/Term';
import { useAllows, useEditor, useEditorState } from '../editor/context';
import { formatBox, formatFunction, formatRanges } from './formatting';
import { HeatMap } from './HeatMap';
import { SelectionSection } from './SelectionSection';

const STATUS_TEXTS = {
  active: 'active',
  refined: 'refined: its children stand in for it',
  outside: 'outside the domain of its level',
};

function NetTable({ net, width }: { net: ElementReport['net']; width: number }): ReactNode {
  return (
    <Scroller label="Bézier points">
      <Table
        head={['i, j', 'x', 'y', 'z', 'weight']}
        rows={net.map((point, k) => [
          `${(k % width) + 1},${Math.floor(k / width) + 1}`,
          ...point.map((value) => formatNumber(Math.abs(value) < 1e-14 ? 0 : value, 5)),
        ])}
      />
    </Scroller>
  );
}

export default function ElementSection({
  report,
  degree,
}: {
  report: ElementReport;
  degree: Pair<number>;
}): ReactNode {
  const editor = useEditor();
  const { level, box, status, parent, children, remarks, functions, operator, net } = report;
  const link = (own: number, target: Box, text: string): ReactNode => (
    <LinkButton
      key={text}

      onClick={() => editor.view.select({ kind: 'element', level: own, at: centreOf(target) })}
    >
      {text}
    </LinkButton>
  );
  const rows = functions.map((fn, row) => ({
    name: formatFunction(fn),
    values: operator[row],
    onPick: () => editor.view.select({ kind: 'function', level: fn.level, corner: fn.corner }),
  }));
  const levels = [...new Set(functions.map((fn) => fn.level + 1))];
  const [{ mode }, allows] = [useEditorState('mode'), useAllows()];
  const tellsLevels = allows('status');
  const title = (
    <span>
      {tellsLevels && `Level ${level + 1} `}
      {allows('elements') ? <Term name="element">Bézier element</Term> : 'Cell'}
    </span>
  );
  return (
    <SelectionSection title={title} box={box}>
      <p>
        {functions.length === 0
          ? `It is ${STATUS_TEXTS[status]}.`
          : `One piece of the surface. ${counted(functions.length, 'function')}${tellsLevels && levels.length > 1 ? `, of levels ${levels.join(', ')},` : ''} are not zero on it.`}
      </p>
      <Facts rows={formatRanges(box, level)} />
      {tellsLevels && (
        <Fold title="Its parent and children" isOpen={status !== 'active' || children.length > 4}>
          <Facts
            rows={[
              ['Status', STATUS_TEXTS[status]],
              ['Parent', parent ? link(level - 1, parent, formatBox(parent, level - 1)) : 'none'],
              [
                status === 'refined' ? 'Children' : 'If refined',
                children.length === 0 ? (
                  'none'
                ) : (
                  <span className="links">
                    {children.map((child, k) => link(level + 1, child, `child ${k + 1}`))}
                  </span>
                ),
              ],
            ]}
          />
          {children.length > 4 && <p>It has {children.length} children, not four.</p>}
          {remarks.map((remark) => (
            <p key={remark} className="note">
              {remark}
            </p>
          ))}
        </Fold>
      )}
      {allows('operator') && operator.length > 0 && (
        <>
          <Fold title="Extraction operator" isOpen={mode === 'basis'}>
            <p className="note">
              A <Term name="operator">row</Term> for each function.
            </p>
            <HeatMap label="Extraction operator" degree={degree} rows={rows} />
          </Fold>
          <Fold title={counted(net.length, 'Bézier point')}>
            <p className="note">
              The <Term name="net">Bézier net</Term> is drawn in the scene view.
            </p>
            <NetTable net={net} width={degree[0] + 1} />
          </Fold>
        </>
      )}
      {allows('operator') && operator.length === 0 && (
        <span className="links">
          {rows.map(({ name, onPick }) => (
            <LinkButton key={name} onClick={onPick}>
              {name}
            </LinkButton>
          ))}
        </span>
      )}
    </SelectionSection>
  );
}
