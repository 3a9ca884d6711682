import { CircleCheck, CircleMinus, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { AXIS_NAMES, type Axis } from '../../kernel/common/axis';
import { boxAt, enclosing } from '../../kernel/common/box';
import type { ElementPicture } from '../../pictures/elementPicture';
import { WORK } from '../commands/commands';
import { Segmented, Select, wholeNumbers, type Options } from '../controls/choices';
import { NumberField } from '../controls/NumberField';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { zoomTo } from '../meshView/planeCamera';
import { setFields } from '../state/editing';
import { browseLevel, useLab, verify } from '../state/lab';
import { usePicture } from '../state/studio';
import { setSpace, useView } from '../state/view';
import { LevelTable } from './LevelTable';

const OUTCOME_ICONS = {
  passed: <CircleCheck size={15} className="good" role="img" aria-label="Passed" />,
  failed: <CircleX size={15} className="bad" role="img" aria-label="Failed" />,
  skipped: <CircleMinus size={15} role="img" aria-label="Skipped" />,
};

function zoomToDomain({ boxes, firstNodes }: ElementPicture, level: number): void {
  let box = boxAt(boxes, firstNodes[level]);
  for (let node = firstNodes[level]; node < firstNodes[level + 1]; node++)
    box = enclosing(box, boxAt(boxes, node));
  // Parameter space is the one that all levels share.
  setSpace('parameter');
  zoomTo(box);
}

function LevelSection(): ReactNode {
  const { summary, elements } = usePicture();
  const browsed = useLab((lab) => lab.browsedLevel);
  if (!summary.analysisSuitable) return null;
  const last = Math.max(summary.levels.length, browsed ?? 0);
  const options: Options<number | undefined> = [
    [undefined, 'The hierarchy'],
    ...wholeNumbers(0, last, (level) => `All of level ${level + 1}`),
  ];
  return (
    <Section title="Levels">
      <Select label="Browse" value={browsed} options={options} onChange={browseLevel} />
      {browsed !== undefined && browsed > 0 && browsed < summary.levels.length && (
        <div className="buttons">
          <button type="button" onClick={() => zoomToDomain(elements, browsed)}>
            Zoom to its domain
          </button>
        </div>
      )}
      <LevelTable />
      <div className="buttons">
        <button type="button" onClick={WORK.playLevel.run}>
          Step through making level {(browsed || 1) + 1}
        </button>
      </div>
    </Section>
  );
}

function CutSection(): ReactNode {
  const cut = useLab((lab) => lab.cut);
  const options: Options<Axis | undefined> = [
    [undefined, 'Off'],
    [0, 'Constant s'],
    [1, 'Constant t'],
  ];
  const setValue = (value: number): void => useLab.setState({ cut: { ...cut!, value } });
  return (
    <Section title="Cut along a line">
      <Segmented
        label="Cut"
        value={cut?.axis}
        options={options}
        onChange={(axis) =>
          useLab.setState({
            cut: axis === undefined ? undefined : { axis, value: cut?.value ?? 0.5 },
          })
        }
      />
      {cut && (
        <>
          <NumberField
            label={`At ${AXIS_NAMES[cut.axis]} =`}
            value={cut.value}
            least={0}
            most={1}
            onCommit={setValue}
          />
          <input
            type="range"
            aria-label="Place of the cut"
            min={0}
            max={1}
            step={0.005}
            value={cut.value}
            onChange={(event) => setValue(event.target.valueAsNumber)}
          />
        </>
      )}
    </Section>
  );
}

function bringIntoSight(list: HTMLElement | null): void {
  list?.closest('section')?.scrollIntoView({ block: 'nearest' });
}

function VerifySection(): ReactNode {
  const checks = useLab((lab) => lab.checks);
  const action = (
    <button type="button" onClick={verify}>
      Verify
    </button>
  );
  return (
    <Section title="Checks" action={action}>
      {!checks && (
        <p className="note">
          Tests the sum, the ranks, the nesting, the continuity and the surface, in numbers.
        </p>
      )}
      <ul ref={checks && bringIntoSight} className="checks" aria-label="Checks">
        {checks?.map(({ name, outcome, detail, place }) => (
          <li key={name}>
            {OUTCOME_ICONS[outcome]}
            <div>
              <strong>{name}</strong>
              <p className="note">
                {detail}{' '}
                {place && outcome === 'failed' && (
                  <button type="button" className="link" onClick={() => zoomTo(place)}>
                    Zoom to it
                  </button>
                )}
              </p>
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function BasisPanel(): ReactNode {
  const { document } = usePicture();
  const hasSelection = useView((view) => view.selection !== undefined);
  return (
    <>
      <Section title="Basis">
        <Segmented
          label="Basis"
          value={document.basis ?? 'hierarchical'}
          options={[
            ['hierarchical', 'Hierarchical'],
            ['truncated', 'Truncated'],
          ]}
          onChange={(basis) => setFields({ basis }, 'Change the basis')}
        />
        {!hasSelection && (
          <p className="note">
            Click an <Term name="anchor">anchor</Term> to see its function and why it is active, or
            an <Term name="element">element</Term> to see its operator. The{' '}
            <Term name="truncated">truncated</Term> basis sums to 1.
          </p>
        )}
      </Section>
      <LevelSection />
      <CutSection />
      <VerifySection />
    </>
  );
}
