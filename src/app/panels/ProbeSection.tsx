import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../kernel/common/words';
import type { Reading } from '../../worker/solutions';
import { Facts, Section } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { useEditor } from '../editor/context';
import { namedValues, placeOf } from '../editor/results';

export function ProbeSection({ reading }: { reading: Reading }): ReactNode {
  const { solver } = useEditor();
  return (
    <Section
      title="Probe"
      action={
        <IconButton
          icon={X}
          label="Remove the probe"
          onClick={() => solver.set({ probe: undefined })}
        />
      }
    >
      <Facts
        rows={[
          ['At', placeOf(reading)],
          ...namedValues(reading).map(([name, value]) => [name, formatNumber(value, 5)] as const),
        ]}
      />
    </Section>
  );
}
