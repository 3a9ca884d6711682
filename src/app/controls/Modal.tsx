import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { setView } from '../state/view';

interface Props {
  title: string;
  size?: 'small' | 'large';
  onClose?: () => void;
  children: ReactNode;
}

export function closeDialog(): void {
  setView({ dialog: undefined });
}

export function Modal({
  title,
  size = 'small',
  onClose = closeDialog,
  children,
}: Props): ReactNode {
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content className={`modal ${size}`} aria-describedby={undefined}>
          <Dialog.Title>{title}</Dialog.Title>
          <div className="modal-body">{children}</div>
          <Dialog.Close className="quiet modal-close" aria-label="Close">
            <X size={16} />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
