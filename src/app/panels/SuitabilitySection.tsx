import { CircleCheck, CircleX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { violationAt } from '../../drawing/junctions';
import { counted, formatCount } from '../../kernel/common/words';
import { repair, showViolation } from '../commands/repair';
import { Segmented } from '../controls/choices';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import type { Changed } from '../link/pictures';
import { describeDeviation } from '../state/describeChange';
import { play } from '../state/lab';
import { dropProposal, propose } from '../state/preview';
import { usePicture, useStudio } from '../state/studio';
import { setView, useView } from '../state/view';
import { formatIndices } from './formatting';

const PAGE = 100;

function ViolationList(): ReactNode {
  const { mesh, summary } = usePicture();
  const [count, setCount] = useState(PAGE);
  const selected = useView(({ selection }) =>
    selection?.kind === 'violation' ? selection.number : -1,
  );
  return (
    <ul
      className="list"
      aria-label="Violations"
      onPointerLeave={() => setView({ hover: undefined })}
    >
      {Array.from({ length: Math.min(count, summary.violations) }, (_, number) => {
        const [vertical, horizontal] = violationAt(mesh, number);
        return (
          <li key={number}>
            <button
              type="button"
              aria-pressed={number === selected}
              onClick={() => showViolation(number)}
              onPointerEnter={() => setView({ hover: { kind: 'violation', number } })}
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
      {summary.violations > count && (
        <li>
          <button type="button" onClick={() => setCount(count + PAGE)}>
            {formatCount(summary.violations - count)} more
          </button>
        </li>
      )}
    </ul>
  );
}

function Proposal({
  proposal: { change, before, picture, report },
}: {
  proposal: Changed;
}): ReactNode {
  const smallest = change.kind === 'repair' && change.smallest;
  return (
    <>
      <p>
        The repair lengthens {counted(report.lengthened!.length, 'segment')}, shown dashed, and adds{' '}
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
        onChange={(value) => propose({ kind: 'repair', smallest: value })}
      />
      <div className="buttons">
        <button type="button" className="primary" onClick={repair} autoFocus>
          Apply
        </button>
        <button type="button" onClick={() => play({ kind: 'repair', smallest })}>
          Step through
        </button>
        <button type="button" onClick={dropProposal}>
          Cancel
        </button>
      </div>
    </>
  );
}

export function SuitabilitySection(): ReactNode {
  const { summary, document } = usePicture();
  const proposal = useStudio((studio) => studio.proposal);
  if (summary.analysisSuitable) {
    const title = (
      <span className="good">
        <CircleCheck size={15} /> <Term name="suitable">Analysis-suitable</Term>
      </span>
    );
    return (
      <Section title={title}>
        <p className="note">
          {summary.tJunctions > 0 ? 'No extensions meet.' : 'A full grid.'} Draw a segment that ends
          inside the mesh to make a <Term name="junction">T-junction</Term>; a horizontal and a
          vertical one too close together make a <Term name="violation">violation</Term>.
        </p>
      </Section>
    );
  }
  const title = (
    <span className="bad">
      <CircleX size={15} /> <Term name="violation">{counted(summary.violations, 'violation')}</Term>
    </span>
  );
  const action = !proposal && (
    <button type="button" className="primary" onClick={repair}>
      Repair
    </button>
  );
  return (
    <Section title={title} action={action}>
      {proposal ? (
        <Proposal proposal={proposal} />
      ) : (
        <>
          <p className="note">
            Extensions meet, so the mesh is not <Term name="suitable">analysis-suitable</Term>.{' '}
            {document.refined
              ? 'Its finer levels are kept, and return when it is repaired.'
              : 'Refining and solving wait until it is repaired.'}
          </p>
          <ViolationList />
        </>
      )}
    </Section>
  );
}
