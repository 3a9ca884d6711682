import type { ReactNode } from 'react';
import { SIDE_NAMES, SIDES, type Side } from '../../kernel/common/sides';
import { conditionOn, type BoundaryCondition } from '../../kernel/document/problem';
import type { PatchSide } from '../../kernel/tmesh/joins';
import { Select, type Options } from '../controls/choices';
import { LinkButton } from '../controls/LinkButton';
import { Section } from '../controls/Section';
import { Worded } from '../controls/wording';
import { useDerived, useEditor, usePicture } from '../editor/context';
import { isWhole, patchName } from '../editor/patchNames';
import { changeProblem, entriesOf, problemOf, withCondition } from '../editor/problems';
import { FormulaField } from './FormulaField';

type Kind = BoundaryCondition['kind'];

const SIDE_LABELS = ['Side s = 0', 'Side s = 1', 'Side t = 0', 'Side t = 1'];
const SCALAR_KINDS: Options<Kind> = [
  ['dirichlet', 'Value'],
  ['flux', 'Flux'],
];
const ELASTIC_KINDS: Options<Kind | undefined> = [
  [undefined, 'Free'],
  ['displacement', 'Held'],
  ['traction', 'Traction'],
  ['pressure', 'Pressure'],
];
const FIRST_VALUES = {
  dirichlet: '0',
  flux: '0',
  displacement: ['0', '0'],
  traction: ['1', '0'],
  pressure: '1',
};

/** Of one side, or without `place`, of all that have no condition of their own. */
function ConditionFields({ place, label }: { place?: PatchSide; label: string }): ReactNode {
  const editor = useEditor();
  const problem = problemOf(usePicture().document);
  const isElastic = problem.kind === 'elasticity';
  const conditionIn = (own: typeof problem): BoundaryCondition | undefined =>
    place
      ? conditionOn(own, place)
      : (own.boundary as BoundaryCondition[] | undefined)?.findLast(({ on }) => !on);
  const set = (make: (now?: BoundaryCondition) => object | undefined): Promise<void> =>
    changeProblem(editor, (now, document) =>
      withCondition(now, document, place, make(conditionIn(now)) as BoundaryCondition | undefined),
    );
  const condition = conditionIn(problem);
  const { kind = isElastic ? undefined : 'flux', value = '0' } = condition ?? {};
  const choose = (chosen?: Kind): Promise<void> =>
    set((now) => {
      if (chosen)
        return { kind: chosen, value: isElastic ? FIRST_VALUES[chosen] : (now?.value ?? '0') };
      // A side is free beside a condition on all the others only if it says so.
      const hasGeneral = place && problem.boundary?.some(({ on }) => !on);
      return hasGeneral ? { kind: 'traction', value: ['0', '0'] } : undefined;
    });
  const named = (name: string): ReactNode => (
    <>
      <span className="unseen">{label}: </span>
      {name}
    </>
  );
  return (
    <div className={isElastic ? 'elastic-condition' : 'side-condition'}>
      <Select
        label={label}
        value={kind}
        options={isElastic ? ELASTIC_KINDS : SCALAR_KINDS}
        onChange={choose}
      />
      {kind && typeof value === 'string' && (
        <FormulaField
          label={isElastic ? named('pressure') : <span className="unseen">{label}: formula</span>}
          value={value}
          onCommit={(text) => set((now) => ({ kind, ...now, value: text }))}
        />
      )}
      {typeof value !== 'string' &&
        value.map((part, d) => (
          <FormulaField
            key={d}
            label={named(`in ${'xy'[d]}`)}
            value={part}
            empty={kind === 'displacement' ? 'Free to move' : undefined}
            onCommit={(text) =>
              set((now) => ({
                kind,
                value: Object.assign([...(now?.kind === kind ? now!.value : value)], {
                  [d]: text ?? null,
                }),
              }))
            }
          />
        ))}
    </div>
  );
}

function usePickedSide(): Side | undefined {
  const { patch, freeSides } = usePicture();
  const side = useDerived(({ selection }) =>
    selection?.kind === 'side' && selection.patch === patch ? selection.side : undefined,
  );
  return freeSides.find((free) => free === side);
}

export function PickedSide(): ReactNode {
  const [{ document, patch }, side] = [usePicture(), usePickedSide()];
  if (side === undefined) return null;
  return (
    <Section
      title={
        isWhole(document)
          ? `${patchName(document, patch)}, ${SIDE_NAMES[side]} side`
          : `The ${SIDE_NAMES[side]} side`
      }
    >
      <ConditionFields key={`${patch} ${side}`} place={{ patch, side }} label="Condition" />
    </Section>
  );
}

export function SideConditions(): ReactNode {
  const { view } = useEditor();
  const { document, patch, neighbours } = usePicture();
  const problem = problemOf(document);
  const entries = entriesOf(problem, document);
  const elsewhere = entries.flatMap(({ on = [] }) => on).filter(([number]) => number !== patch + 1);
  const hasGeneral = isWhole(document) && (problem.kind === 'elasticity' || !problem.sides);
  return (
    <Section title={isWhole(document) ? `Sides of patch ${patch + 1}` : 'Sides'}>
      <p className="note">
        <Worded>Click a side in either view to set its condition.</Worded>
      </p>
      {SIDES.filter((side) => neighbours[side].length === 0).map((side) => (
        <ConditionFields
          key={`${patch} ${side}`}
          place={{ patch, side }}
          label={SIDE_LABELS[side]}
        />
      ))}
      {hasGeneral && <ConditionFields label="Unset sides" />}
      {elsewhere.length > 0 && (
        <p className="note side-links">
          Also set:
          {elsewhere.slice(0, 24).map(([number, name], k) => (
            <LinkButton
              key={k}

              onClick={() =>
                view.showPatch(number - 1, {
                  kind: 'side',
                  patch: number - 1,
                  side: SIDE_NAMES.indexOf(name) as Side,
                })
              }
            >
              {number} {name}
            </LinkButton>
          ))}
          {elsewhere.length > 24 && `and ${elsewhere.length - 24} more`}
        </p>
      )}
    </Section>
  );
}
