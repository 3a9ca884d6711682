import type { ReactNode } from 'react';
import { CommandButton } from '../../commands/CommandButton';
import { TOOL_COMMANDS } from '../../commands/commands';
import { SHAPE } from '../../commands/shape';
import { Section } from '../../controls/Section';
import { useEditorState, usePicture } from '../../editor/context';

const ADD = { ...TOOL_COMMANDS.find(({ name }) => name === 'detail')!, icon: undefined };

export function DetailSection(): ReactNode {
  const [{ handleNet }, { tool }] = [usePicture(), useEditorState('tool')];
  if (!handleNet) return null;
  return (
    <Section title="Detail">
      <div className="buttons even">
        <CommandButton command={ADD} text="Add detail…" aria-pressed={tool === 'detail'} />
        {handleNet.level > 0 && (
          <CommandButton command={SHAPE.clearLevel} text={`Clear level ${handleNet.level + 1}`} />
        )}
      </div>
    </Section>
  );
}
