import { useRef, type ReactNode } from 'react';

interface Props {
  isMultiple?: boolean;
  className?: string;
  onFiles: (files: File[]) => unknown;
  children: ReactNode;
}

export function FileButton({ isMultiple, className, onFiles, children }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={className} onClick={() => input.current!.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        accept=".json"
        hidden
        multiple={isMultiple}
        onChange={({ target }) => {
          const files = [...target.files!];
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
