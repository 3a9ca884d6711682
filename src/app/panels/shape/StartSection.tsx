import type { ReactNode } from 'react';
import { CommandButton } from '../../commands/CommandButton';
import { STARTS } from '../../commands/shape';
import { Section } from '../../controls/Section';

export function StartSection(): ReactNode {
  return (
    <Section title="Start from">
      <div className="buttons even">
        {STARTS.map((command) => (
          <CommandButton key={command.text} command={command} text={command.text} />
        ))}
      </div>
    </Section>
  );
}
