import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../../controls/Tip';

/** Deletes at the second click, as there is no undo for it. */
export function ConfirmButton({
  label,
  onConfirm,
}: {
  label: string;
  onConfirm: () => unknown;
}): ReactNode {
  const [isAsking, setAsking] = useState(false);
  if (!isAsking) return <IconButton icon={Trash2} label={label} onClick={() => setAsking(true)} />;
  return (
    <button
      type="button"
      className="bad"
      autoFocus
      onBlur={() => setAsking(false)}
      onClick={onConfirm}
    >
      Delete
    </button>
  );
}
