import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { useEditor } from '../editor/context';

interface Props {
  title: string;
  size?: 'small' | 'large';
  onClose?: () => void;
  children: ReactNode;
}

export function Modal({ title, size = 'small', onClose, children }: Props): ReactNode {
  const { view } = useEditor();
  return (
    <Dialog.Root open onOpenChange={onClose ?? (() => view.closeDialog())}>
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
