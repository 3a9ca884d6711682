import { CircleCheck, CircleX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { violationAt } from '../../drawing/junctions';
import { counted, formatCount } from '../../kernel/common/words';
import { patchesOf } from '../../kernel/document/patches';
import { showViolation } from '../commands/actions';
import { CommandButton } from '../commands/CommandButton';
import { MESH } from '../commands/mesh';
import { Allowed } from '../controls/Allowed';
import { Segmented } from '../controls/choices';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { useDerived, useEditor, useEditorState, usePicture } from '../editor/context';
import { describeDeviation } from '../editor/describeChange';
import { patchName } from '../editor/patchNames';
import type { Proposal } from '../editor/preview';
import { formatIndices } from './formatting';

const PAGE = 100;
/** Repairs without leaving the mode. */
const APPLY = { ...MESH.repair, mode: undefined };

function ViolationList(): ReactNode {
  const editor = useEditor();
  const { mesh, faulty, patch, document } = usePicture();
  const violations = mesh.violations.length / 2;
  const [count, setCount] = useState(PAGE);
  const selected = useDerived(({ selection }) =>
    selection?.kind === 'violation' ? selection.number : -1,
  );
  return (
    <ul
      className="list"
      aria-label="Violations"
      onPointerLeave={() => editor.set({ hover: undefined })}
    >
      {Array.from({ length: Math.min(count, violations) }, (_, number) => {
        const [vertical, horizontal] = violationAt(mesh, number);
        return (
          <li key={number}>
            <button
              type="button"
              aria-pressed={number === selected}
              onClick={() => showViolation(editor, number)}
              onPointerEnter={() => editor.set({ hover: { kind: 'violation', number } })}
            >
              <span>At {formatIndices([vertical.line, horizontal.line])}</span>
              <small>
                from {formatIndices([horizontal.at, horizontal.line])} and{' '}
                {formatIndices([vertical.line, vertical.at])}
              </small>
            </button>
          </li>
        );
      })}
      {violations > count && (
        <li>
          <button type="button" onClick={() => setCount(count + PAGE)}>
            {formatCount(violations - count)} more
          </button>
        </li>
      )}
      {faulty
        .filter((other) => other.patch !== patch)
        .slice(0, PAGE)
        .map((other) => (
          <li key={`patch ${other.patch}`}>
            <button type="button" onClick={() => editor.view.showPatch(other.patch)}>
              <span>{patchName(document, other.patch)}</span>
              <small>{counted(other.violations, 'violation')}</small>
            </button>
          </li>
        ))}
    </ul>
  );
}

function RepairChoice({ change, result }: Required<Proposal>): ReactNode {
  const editor = useEditor();
  const { before, picture, report } = result;
  const smallest = change.kind === 'repair' && change.smallest;
  return (
    <>
      <p aria-busy={result.change !== change}>
        The repair lengthens {counted(report.lengthened!.length, 'segment')}
        {patchesOf(picture.document).length > 1 && ' in this patch'}, shown dashed, and adds{' '}
        {counted(picture.summary.controlPoints - before.summary.controlPoints, 'control point')}.{' '}
        {report.deviation
          ? `The surface moves by up to ${describeDeviation(report.deviation)}.`
          : 'The surface stays exactly where it is.'}
      </p>
      <Segmented
        label="Kind of repair"
        value={smallest}
        options={[
          [false, 'Keep the shape'],
          [true, 'Smallest'],
        ]}
        onChange={(value) => editor.preview.propose({ kind: 'repair', smallest: value })}
      />
      <div className="buttons">
        <CommandButton command={APPLY} text="Apply" className="primary" autoFocus />
        <button type="button" onClick={() => editor.instruments.play({ kind: 'repair', smallest })}>
          Step through
        </button>
        <button type="button" onClick={() => editor.preview.dropProposal()}>
          Cancel
        </button>
      </div>
    </>
  );
}

export function SuitabilitySection(): ReactNode {
  const { summary, document } = usePicture();
  const patches = patchesOf(document);
  const { proposal } = useEditorState('proposal');
  if (summary.analysisSuitable) {
    const title = (
      <span className="good">
        <CircleCheck size={15} /> <Term name="suitable">Analysis-suitable</Term>
      </span>
    );
    return (
      <Section title={title}>
        <p className="note">
          {summary.tJunctions > 0 ? 'No extensions meet.' : 'A full grid.'}{' '}
          <Allowed need="draw">
            Draw a segment that ends inside the mesh to make a{' '}
            <Term name="junction">T-junction</Term>; a horizontal and a vertical one too close
            together make a <Term name="violation">violation</Term>.
          </Allowed>
        </p>
      </Section>
    );
  }
  const title = (
    <span className="bad">
      <CircleX size={15} /> <Term name="violation">{counted(summary.violations, 'violation')}</Term>
    </span>
  );
  const action = !proposal && <CommandButton command={APPLY} text="Repair" className="primary" />;
  return (
    <Section title={title} action={action}>
      {proposal?.result ? (
        <RepairChoice change={proposal.change} result={proposal.result} />
      ) : (
        <>
          <p>
            A horizontal and a vertical extension meet. The functions there disagree about which
            knots there are, so they may not sum to 1, and one may be a mix of the others.
          </p>
          <p className="note">
            So the mesh is not <Term name="suitable">analysis-suitable</Term>.{' '}
            {patches.some(({ refined }) => refined)
              ? 'Its finer levels are kept, and return when it is repaired.'
              : 'Refining and solving wait until it is repaired.'}
            {patches.some(({ details }) => details?.length) &&
              ' Its details are kept too, but are not shown meanwhile.'}
          </p>
          <Allowed need="violations">
            <ViolationList />
          </Allowed>
        </>
      )}
    </Section>
  );
}
