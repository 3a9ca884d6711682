import type { ReactNode } from 'react';
import { counted, formatCount } from '../../../kernel/common/words';
import { CommandButton } from '../../commands/CommandButton';
import { SHAPE } from '../../commands/shape';
import { Section } from '../../controls/Section';
import { Worded } from '../../controls/wording';
import { useDerived, usePicture } from '../../editor/context';
import { chosenOf } from '../../editor/shaper';
import { MotionFields } from './MotionFields';

export function ChoiceSection(): ReactNode {
  const { handleNet } = usePicture();
  const { length: chosen } = useDerived(chosenOf);
  if (!handleNet) return null;
  const all = counted(handleNet.hidden.length, 'handle');
  return (
    <Section
      title={`Level ${handleNet.level + 1}`}
      action={<span className="note">{chosen > 0 ? `${formatCount(chosen)} of ${all}` : all}</span>}
    >
      <div className="buttons even" role="group" aria-label="Select">
        <CommandButton command={SHAPE.all} text="All" />
        <CommandButton command={SHAPE.row} text="Row" />
        <CommandButton command={SHAPE.column} text="Column" />
        <CommandButton command={SHAPE.grow} text="Grow" />
        <CommandButton command={SHAPE.shrink} text="Shrink" />
      </div>
      {chosen === 0 ? (
        <p className="note">
          <Worded>
            {handleNet.hidden.length > 0
              ? 'Click a handle, or take the box or the lasso for several. Finer detail rides along when they move.'
              : 'This level is refined too thinly to have a handle. Add detail to give it some.'}
          </Worded>
        </p>
      ) : (
        <>
          <MotionFields />
          <div className="short-field" role="group" aria-label="Flatten">
            <span>Flatten</span>
            <div className="buttons even">
              <CommandButton command={SHAPE.flattenX} text="x" />
              <CommandButton command={SHAPE.flattenY} text="y" />
              <CommandButton command={SHAPE.flattenZ} text="z" />
              <CommandButton command={SHAPE.flatten} text="Best" />
              <CommandButton command={SHAPE.flattenToMirror} text="Mirror" />
            </div>
          </div>
          <div className="buttons even">
            <CommandButton command={SHAPE.smooth} />
            <CommandButton command={SHAPE.clearChosen} text="Clear their details" />
          </div>
        </>
      )}
    </Section>
  );
}
