import type { ReactNode } from 'react';
import { AXIS_NAMES, type Axis } from '../../kernel/common/axis';
import { BASIS } from '../commands/basis';
import { CommandButton } from '../commands/CommandButton';
import { Allowed } from '../controls/Allowed';
import { Segmented, Select, wholeNumbers, type Options } from '../controls/choices';
import { LinkButton } from '../controls/LinkButton';
import { NumberField } from '../controls/NumberField';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { Worded } from '../controls/wording';
import { useDerived, useEditor, useEditorState, usePicture } from '../editor/context';
import { LevelTable } from './LevelTable';
import { OUTCOME_ICONS } from './outcomeIcons';

function LevelSection(): ReactNode {
  const editor = useEditor();
  const { summary } = usePicture();
  const { browsedLevel: browsed } = useEditorState('browsedLevel');
  if (!summary.analysisSuitable) return null;
  const last = Math.max(summary.levels.length, browsed ?? 0);
  const options: Options<number | undefined> = [
    [undefined, 'The hierarchy'],
    ...wholeNumbers(0, last, (level) => `All of level ${level + 1}`),
  ];
  return (
    <Section title="Levels">
      <Select
        label="Browse"
        value={browsed}
        options={options}
        onChange={(level) => editor.instruments.browse(level)}
      />
      <LevelTable />
      <div className="buttons">
        <CommandButton
          command={BASIS.playLevel}
          text={`Step through making level ${(browsed || 1) + 1}`}
        />
      </div>
    </Section>
  );
}

function CutSection(): ReactNode {
  const editor = useEditor();
  const { cut } = useEditorState('cut');
  const options: Options<Axis | undefined> = [
    [undefined, 'Off'],
    [0, 'Constant s'],
    [1, 'Constant t'],
  ];
  const setValue = (value: number): void => editor.set({ cut: { ...cut!, value } });
  return (
    <Section title="Cut along a line">
      <Segmented
        label="Cut"
        value={cut?.axis}
        options={options}
        onChange={(axis) =>
          editor.set({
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
  const editor = useEditor();
  const { checks } = useEditorState('checks');
  return (
    <Section title="Checks" action={<CommandButton command={BASIS.verify} text="Verify" />}>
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
                  <LinkButton onClick={() => editor.meshCamera.zoomTo(place)}>
                    Zoom to it
                  </LinkButton>
                )}
              </p>
            </div>
          </li>
        ))}
      </ul>
      <div className="buttons">
        <CommandButton command={BASIS.tables} text="Tables, sparsity and continuity" />
      </div>
    </Section>
  );
}

export default function BasisPanel(): ReactNode {
  const editor = useEditor();
  const { document } = usePicture();
  const hasSelection = useDerived((view) => view.selection !== undefined);
  return (
    <>
      <Allowed need="truncate">
        <Section title="Basis">
          <Segmented
            label="Basis"
            value={document.basis ?? 'hierarchical'}
            options={[
              ['hierarchical', 'Hierarchical'],
              ['truncated', 'Truncated'],
            ]}
            onChange={(basis) => editor.history.setFields(() => ({ basis }), 'Change the basis')}
          />
          {!hasSelection && (
            <p className="note">
              <Worded>Click</Worded> an <Term name="anchor">anchor</Term> to see its function and
              why it is active, or an <Term name="element">element</Term> to see its operator. The{' '}
              <Term name="truncated">truncated</Term> basis sums to 1.
            </p>
          )}
        </Section>
      </Allowed>
      <Allowed need="browser">
        <LevelSection />
      </Allowed>
      <Allowed need="cut">
        <CutSection />
      </Allowed>
      <Allowed need="checks">
        <VerifySection />
      </Allowed>
    </>
  );
}
