import type { ReactNode } from 'react';
import type { SymmetryWish } from '../../../kernel/changes/setSymmetry';
import { WORLD_AXES, WORLD_NAMES } from '../../../kernel/common/points';
import { symmetryOf } from '../../../kernel/document/symmetry';
import { CommandButton } from '../../commands/CommandButton';
import { SHAPE } from '../../commands/shape';
import { Segmented, Toggle } from '../../controls/choices';
import { NumberField } from '../../controls/NumberField';
import { Section } from '../../controls/Section';
import { useEditor, useEditorState, usePicture } from '../../editor/context';
import { refitSoon } from './refitSoon';

export function SymmetrySection(): ReactNode {
  const editor = useEditor();
  const plane = symmetryOf(usePicture().document);
  const { exportsWhole } = useEditorState('exportsWhole');
  const set = async (symmetry?: SymmetryWish): Promise<void> => {
    await editor.history.commit(() => ({ kind: 'symmetry', symmetry }));
    refitSoon(editor);
  };
  return (
    <Section
      title="Mirror"
      action={
        <Segmented
          label="Mirror"
          value={plane?.axis}
          options={[
            [undefined, 'Off'],
            ...WORLD_AXES.map((axis) => [axis, WORLD_NAMES[axis]] as const),
          ]}
          onChange={(axis) =>
            axis !== plane?.axis && set(axis === undefined ? undefined : { axis })
          }
        />
      }
    >
      {plane && (
        <>
          <Segmented
            label="The model is"
            value={plane.isHalf}
            options={[
              [true, 'One half'],
              [false, 'Both halves'],
            ]}
            onChange={(isHalf) => isHalf !== plane.isHalf && set({ axis: plane.axis, isHalf })}
          />
          <NumberField
            className="short-field"
            label={`At ${WORLD_NAMES[plane.axis]} =`}
            value={plane.at}
            onCommit={(at) => set({ ...plane, at })}
          />
          <p className="note">
            {plane.isHalf
              ? 'The model is shown with its image. Sides that lie in the plane stay in it.'
              : 'Each handle takes its twin along.'}
          </p>
        </>
      )}
      {plane?.isHalf && (
        <>
          <Toggle value={exportsWhole} onChange={(value) => editor.set({ exportsWhole: value })}>
            Export both halves, joined
          </Toggle>
          <div className="buttons">
            <CommandButton command={SHAPE.joinImage} />
          </div>
        </>
      )}
    </Section>
  );
}
