import { useMemo, type ReactNode } from 'react';
import { hexOf } from '../../../drawing/painter';
import { angleColours } from '../../../drawing/palette';
import { WORLD_NAMES } from '../../../kernel/common/points';
import { SIDE_NAMES } from '../../../kernel/common/sides';
import { counted, formatNumber } from '../../../kernel/common/words';
import type { AnyDocument } from '../../../kernel/document/document';
import type { FairnessLook } from '../../../worker/fairnessShading';
import { CommandButton } from '../../commands/CommandButton';
import { FAIRNESS } from '../../commands/fairness';
import { Select, Toggle, type Options } from '../../controls/choices';
import { NumberField } from '../../controls/NumberField';
import { Facts, Section } from '../../controls/Section';
import { Table } from '../../controls/Table';
import { useDerived, useEditor, useEditorState, usePalette } from '../../editor/context';
import { ANGLE_LIMITS, lookOf, pinOf } from '../../editor/fairness';
import { useAnswer } from '../../editor/useAnswer';

const LOOKS: Options<FairnessLook | undefined> = [
  [undefined, 'Levels'],
  ['zebra', 'Zebra stripes'],
  ['gaussian', 'Gaussian curvature'],
  ['mean', 'Mean curvature'],
  ['distance', 'Distance from the pin'],
];

const NOTES: Record<FairnessLook, string> = {
  zebra: 'A stripe breaks at a crease, and kinks where the curvature jumps.',
  gaussian:
    'Red is a dome or a bowl, blue a saddle. What stays grey can be rolled from a flat sheet.',
  mean: 'Red bends towards the normal and blue away from it, so a dent has the other colour.',
  distance: 'From each point to the nearest one of the pinned shape.',
};

const MOST_STATIONS = 100;
const LISTED_JOINS = 6;

/** While a drag is under way, its result. */
function useLiveDocument(): AnyDocument {
  return useDerived(({ preview, picture }) => (preview?.picture ?? picture!).document);
}

function Colouring(): ReactNode {
  const { fairness } = useEditor();
  const { stripes, areStripesUpright, reach, showsGhost } = useEditorState('fairness').fairness;
  const [look, pin] = [useDerived(lookOf), useDerived(pinOf)];
  return (
    <Section title="Fairness">
      <Select
        label="Colour by"
        value={look}
        options={pin ? LOOKS : LOOKS.slice(0, -1)}
        onChange={(value) => fairness.show(value)}
      />
      {look && <p className="note">{NOTES[look]}</p>}
      {look === 'zebra' && (
        <>
          <label className="field">
            <span>Stripes</span>
            <input
              type="range"
              min={4}
              max={60}
              value={stripes}
              onChange={(event) => fairness.set({ stripes: event.target.valueAsNumber })}
            />
          </label>
          <Toggle
            value={areStripesUpright}
            onChange={(value) => fairness.set({ areStripesUpright: value })}
          >
            Upright stripes
          </Toggle>
        </>
      )}
      {look && look !== 'zebra' && (
        <NumberField
          label="Scale ends at"
          value={reach}
          least={1e-30}
          onCommit={(value) => fairness.set({ reach: value })}
          onClear={() => fairness.set({ reach: undefined })}
        />
      )}
      <div className="buttons">
        <CommandButton command={FAIRNESS.pin} />
        {pin && <CommandButton command={FAIRNESS.unpin} text="Forget the pin" />}
      </div>
      {pin && (
        <Toggle value={showsGhost} onChange={(value) => fairness.set({ showsGhost: value })}>
          Show the pinned shape as a ghost
        </Toggle>
      )}
    </Section>
  );
}

function Sections(): ReactNode {
  const { fairness } = useEditor();
  const { stations, hasCombs } = useEditorState('fairness').fairness;
  return (
    <Section title="Sections">
      {WORLD_NAMES.map((name, axis) => (
        <NumberField
          key={name}
          label={`Planes across ${name}`}
          value={stations[axis]}
          isWhole
          least={0}
          most={MOST_STATIONS}
          onCommit={(count) => fairness.set({ stations: stations.with(axis, count) })}
        />
      ))}
      <Toggle value={hasCombs} onChange={(value) => fairness.set({ hasCombs: value })}>
        Curvature combs
      </Toggle>
      <div className="buttons">
        <CommandButton command={FAIRNESS.svg} text="Export SVG" />
        <CommandButton command={FAIRNESS.dxf} text="Export DXF" />
      </div>
    </Section>
  );
}

function Size(): ReactNode {
  const [{ kernel }, document] = [useEditor(), useLiveDocument()];
  const { value, error } = useAnswer(
    useMemo(() => () => kernel.ask('enclosure', document), [kernel, document]),
  );
  if (!value) return <p className="note">{error ?? 'Measuring…'}</p>;
  const written = (amount: number, power: string): string =>
    formatNumber(amount) + (document.units ? ` ${document.units}${power}` : '');
  const volume = value.volume === null ? 'Not closed' : written(value.volume, '³');
  return (
    <>
      <Facts
        rows={[
          ['Area', written(value.area, '²')],
          ['Volume', volume],
        ]}
      />
      {value.hasImage && <p className="note">With the mirror image.</p>}
    </>
  );
}

function Angles(): ReactNode {
  const { kernel } = useEditor();
  const document = useLiveDocument();
  const colours = angleColours(usePalette());
  const { value, error } = useAnswer(
    useMemo(() => () => kernel.ask('joinReport', document, ANGLE_LIMITS), [kernel, document]),
  );
  if (!value) return <p className="note">{error ?? 'Measuring…'}</p>;
  const { joins } = value;
  if (joins.length === 0) return <p className="note">The model has no joins.</p>;
  const swatch = (rank: number): ReactNode => (
    <i className="swatch" style={{ background: `#${hexOf(colours[rank])}` }} />
  );
  const [smooth, creased] = ANGLE_LIMITS;
  const classes = [`Under ${smooth}°`, `${smooth}° to ${creased}°`, `From ${creased}°`];
  const sharpest = joins.filter(({ rank }) => rank > 0).slice(0, LISTED_JOINS);
  return (
    <>
      <Facts
        rows={classes.map((name, rank) => [
          <>
            {swatch(rank)} {name}
          </>,
          counted(joins.filter((join) => join.rank === rank).length, 'join'),
        ])}
      />
      {sharpest.length > 0 && (
        <Table
          label="The sharpest joins"
          head={['Sharpest: patches and sides', 'Angle']}
          rows={sharpest.map(({ sides, angle }) => [
            sides.map(({ patch, side }) => `${patch + 1} ${SIDE_NAMES[side]}`).join(', '),
            `${formatNumber(angle, 3)}°`,
          ])}
        />
      )}
    </>
  );
}

/** Each takes the worker's time during a drag, so each is asked for. */
function Measures(): ReactNode {
  const { fairness } = useEditor();
  const { showsSize, showsAngles } = useEditorState('fairness').fairness;
  return (
    <Section title="Measures">
      <Toggle value={showsSize} onChange={(value) => fairness.set({ showsSize: value })}>
        Area and volume
      </Toggle>
      {showsSize && <Size />}
      <Toggle value={showsAngles} onChange={(value) => fairness.set({ showsAngles: value })}>
        Angles across joins
      </Toggle>
      {showsAngles && <Angles />}
    </Section>
  );
}

export function FairnessSections(): ReactNode {
  return (
    <>
      <Colouring />
      <Sections />
      <Measures />
    </>
  );
}
