import { useState, type ReactNode } from 'react';
import { formatCount } from '../../kernel/common/words';
import type { ItemKind } from '../../worker/checker/survey';
import { LinkButton } from '../controls/LinkButton';
import { useEditor } from '../editor/context';

const AT_FIRST = 12;

/** Numbers that each lead to their element or function. */
export function ItemLinks({
  kind,
  numbers,
  onPick,
}: {
  kind: ItemKind;
  numbers: readonly number[];
  onPick?: () => void;
}): ReactNode {
  const { checker } = useEditor();
  const [shown, setShown] = useState(AT_FIRST);
  return (
    <span className="links">
      {numbers.slice(0, shown).map((number, k) => (
        <LinkButton
          key={k}

          aria-label={`${kind === 'element' ? 'Element' : 'Function'} ${number}`}
          onClick={() => {
            onPick?.();
            checker.select({ kind, number }, { goesThere: true });
          }}
        >
          {number}
        </LinkButton>
      ))}
      {numbers.length > shown && (
        <LinkButton onClick={() => setShown(8 * shown)}>
          and {formatCount(numbers.length - shown)} more
        </LinkButton>
      )}
    </span>
  );
}
