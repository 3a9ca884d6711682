import type { ReactNode } from 'react';
import { AXES, AXIS_NAMES, type Axis } from '../../kernel/common/axis';
import { centreOf } from '../../kernel/common/box';
import { counted, formatNumber } from '../../kernel/common/words';
import type { FunctionStatus } from '../../kernel/hierarchy/hierarchy';
import type { FunctionReport } from '../../kernel/inspect/functionReport';
import type { ControlPoint } from '../../kernel/space/surface';
import { LinkButton } from '../controls/LinkButton';
import { NumberField } from '../controls/NumberField';
import { Facts, Fold, Scroller } from '../controls/Section';
import { Table } from '../controls/Table';
import { Term } from '../controls/Term';
import { useAllows, useEditor, useEditorState, usePicture } from '../editor/context';
import type { Picture } from '../workers/picture';
import { digitsFor, formatBox, formatFunction, formatIndices, formatList } from './formatting';
import { HeatMap } from './HeatMap';
import { SelectionSection } from './SelectionSection';

const MOST_BLOCKERS_LISTED = 60;
const STATUS_NAMES: Record<FunctionStatus, string> = {
  active: 'Active',
  replaced: 'Replaced',
  unsupported: 'Not yet supported',
};

function ControlPointFields({ id, point }: { id: number; point: ControlPoint }): ReactNode {
  const editor = useEditor();
  const { mesh } = usePicture();
  const set = (k: number, value: number): Promise<void> =>
    editor.history.commit(
      (now) => {
        const [x, y, z, w] = (now.fields.controlPoints?.[id] ?? point).with(k, value);
        return now.mesh === mesh ? { kind: 'point', id, point: [x, y, z, w] } : undefined;
      },
      k === 3 ? 'Change a weight' : undefined,
    );
  return (
    <div className="coordinates" role="group" aria-label={`Control point ${id + 1}`}>
      {['x', 'y', 'z', <Term name="weight">weight</Term>].map((label, k) => (
        <NumberField
          key={k}
          className="tight"
          label={label}
          value={point[k]}
          onCommit={(value) => set(k, value)}
        />
      ))}
    </div>
  );
}

function Blockers({
  report: { blockers, status, patch: own },
  isReadOnly,
}: {
  report: FunctionReport;
  isReadOnly: boolean;
}): ReactNode {
  const editor = useEditor();
  const refine = (): Promise<void> =>
    editor.history.commit(() => ({
      kind: 'refine',
      region: {
        kind: 'several',
        regions: blockers.map(({ patch, box }) => ({ kind: 'brush', patch, boxes: [box] })),
      },
      settings: {},
    }));
  return (
    <Fold
      title={`Refining ${counted(blockers.length, 'element')} would ${status === 'active' ? 'replace' : 'support'} it`}
    >
      <ul className="list">
        {blockers.slice(0, MOST_BLOCKERS_LISTED).map(({ patch, level, box }, k) => (
          <li key={k}>
            <button
              type="button"
              onClick={() =>
                editor.view.showPatch(patch, { kind: 'element', level, at: centreOf(box) })
              }
            >
              <span>
                {patch === own ? 'Level' : `Patch ${patch + 1}, level`} {level + 1}
              </span>
              <small>{formatBox(box, level - 3)}</small>
            </button>
          </li>
        ))}
      </ul>
      {!isReadOnly && (
        <div className="buttons">
          <button type="button" onClick={refine}>
            Refine them
          </button>
        </div>
      )}
    </Fold>
  );
}

function Children({
  report: { children, status },
  isTruncated,
}: {
  report: FunctionReport;
  isTruncated: boolean;
}): ReactNode {
  const editor = useEditor();
  const dropped =
    status === 'active' ? children.filter((child) => child.status !== 'unsupported') : [];
  const verb = isTruncated ? 'removes' : 'would remove';
  return (
    <Fold
      title={`${children.length} ${children.length === 1 ? 'child' : 'children'}${dropped.length > 0 ? `; truncation ${verb} ${dropped.length}` : ''}`}
    >
      <p className="note">
        It is the sum of these <Term name="children">children</Term>.{' '}
        {status === 'active' && (
          <>
            <Term name="truncated">Truncation</Term> {verb} those that their level supports, and
            treats the rest likewise on each finer level.
          </>
        )}
      </p>
      <Scroller label="Children">
        <Table
          head={['Child', 'Coefficient', 'Status']}
          rows={children.map((child) => {
            const { level, corner, coefficient, status } = child;
            const text = formatNumber(coefficient);
            return [
              <LinkButton onClick={() => editor.view.select({ kind: 'function', level, corner })}>
                {formatFunction(child)}
              </LinkButton>,
              isTruncated && dropped.includes(child) ? <s>{text}</s> : text,
              STATUS_NAMES[status],
            ];
          })}
        />
      </Scroller>
    </Fold>
  );
}

function OtherParts({ parts }: Pick<FunctionReport, 'parts'>): ReactNode {
  const { view } = useEditor();
  return (
    <span className="links">
      {parts.slice(1).map(({ patch, level, corner }, k) => (
        <LinkButton
          key={k}

          onClick={() => view.showPatch(patch, { kind: 'function', level, corner })}
        >
          patch {patch + 1} {formatIndices(corner)}
        </LinkButton>
      ))}
    </span>
  );
}

export default function FunctionSection({
  report,
  picture,
  isReadOnly,
}: {
  report: FunctionReport;
  picture: Picture;
  isReadOnly: boolean;
}): ReactNode {
  const editor = useEditor();
  const {
    level,
    corner,
    status,
    number,
    parts,
    indices,
    knots,
    support,
    greville,
    controlPoint,
    rows,
    rowCount,
  } = report;
  const digits = digitsFor(level);
  const [{ mode }, allows] = [useEditorState('mode'), useAllows()];
  const point = controlPoint && !isReadOnly && (
    <Fold title={`Control point ${report.id + 1}`} isOpen={mode === 'mesh'}>
      <ControlPointFields id={report.id} point={controlPoint} />
    </Fold>
  );
  // Levels mean nothing to someone who has not met them, in a lesson or in this document.
  const tellsStatus = allows('status') && (level > 0 || picture.summary.levels.length > 1);
  const title = (
    <span>
      {tellsStatus || level > 0 ? `Level ${level + 1} function` : 'Function'},{' '}
      <Term name="anchor">anchor</Term> {formatIndices(corner)}
    </span>
  );
  const range = (axis: Axis): string =>
    `${AXIS_NAMES[axis]} from ${formatNumber(support[2 * axis], digits)} to ${formatNumber(support[2 * axis + 1], digits)}`;
  const statusLine = (
    <p>
      <strong className={`badge ${status}`}>
        <Term name="active">{STATUS_NAMES[status]}</Term>
      </strong>{' '}
      {report.reason}
    </p>
  );
  return (
    <SelectionSection title={title} box={allows('support') ? support : undefined}>
      {allows('support') && (
        <p>
          It is zero outside the yellow box, its <Term name="support">support</Term>: {range(0)},
          and {range(1)}.{parts.length > 1 && ' It goes on across a join.'}
        </p>
      )}
      {allows('knots') && (
        <Facts
          rows={[
            ...AXES.map(
              (axis) =>
                [
                  <Term name="knots">Knots in {AXIS_NAMES[axis]}</Term>,
                  formatList(knots[axis], digits),
                ] as const,
            ),
            ...(parts.length > 1 ? [['Across joins', <OtherParts parts={parts} />] as const] : []),
          ]}
        />
      )}
      {tellsStatus &&
        (mode === 'mesh' ? <Fold title={STATUS_NAMES[status]}>{statusLine}</Fold> : statusLine)}
      {allows('points') && point}
      {allows('knots') && (
        <Fold title="Indices and more">
          <Facts
            rows={[
              ...AXES.map(
                (axis) =>
                  [
                    <Term name="indices">Indices in {AXIS_NAMES[axis]}</Term>,
                    indices[axis].map((index) => index + 1).join(', '),
                  ] as const,
              ),
              ...(allows('greville')
                ? [
                    [
                      <Term name="greville">Greville point</Term>,
                      `(${formatList(greville, digits)})`,
                    ] as const,
                  ]
                : []),
              ...(allows('operator')
                ? [['In the extraction', number < 0 ? 'absent' : `functions[${number}]`] as const]
                : []),
            ]}
          />
          {!tellsStatus && allows('status') && statusLine}
        </Fold>
      )}
      {allows('status') && report.blockers.length > 0 && (
        <Blockers report={report} isReadOnly={isReadOnly || !allows('brush')} />
      )}
      {allows('status') && report.children.length > 0 && (
        <Children report={report} isTruncated={picture.document.basis === 'truncated'} />
      )}
      {allows('operator') && rows.length > 0 && (
        <Fold title={`Its row on each of ${counted(rowCount, 'element')}`}>
          {rows.length < rowCount && <p className="note">The first {rows.length} are listed.</p>}
          <HeatMap
            label="Rows of the function"
            degree={picture.mesh.degree}
            rows={rows.map(({ patch, level: own, box, row }) => ({
              name: `${patch === report.patch ? '' : `P${patch + 1} `}L${own + 1} at ${formatList([box[0], box[2]], digitsFor(own) - 2)}`,
              values: row,
              onPick: () =>
                editor.view.showPatch(patch, { kind: 'element', level: own, at: centreOf(box) }),
            }))}
          />
        </Fold>
      )}
    </SelectionSection>
  );
}
