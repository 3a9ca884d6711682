import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import type { OfferedFile } from '../../worker/files';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import { messageOf } from '../editor/notices';
import { openSurface } from '../storage/files';

const SIDE = 300;

function drawSketch(canvas: HTMLCanvasElement, sketch: Float32Array): void {
  const context = canvas.getContext('2d')!;
  const pixel = (share: number): number => SIDE * (0.05 + 0.9 * share);
  for (let at = 0; at < sketch.length; at += 7) {
    context.beginPath();
    for (let k = 0; k < 6; k += 2) context.lineTo(pixel(sketch[at + k]), pixel(sketch[at + k + 1]));
    context.fillStyle = context.strokeStyle = `hsl(214 55% ${30 + 42 * sketch[at + 6]}%)`;
    context.closePath();
    context.fill();
    context.stroke();
  }
}

/** Its picture is made only once it is scrolled into sight: a file may hold hundreds. */
function Card({
  file,
  number,
  name,
}: {
  file: OfferedFile;
  number: number;
  name: string;
}): ReactNode {
  const editor = useEditor();
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [refusal, setRefusal] = useState<string>();
  useEffect(() => {
    if (!canvas) return;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      editor.kernel
        .call((kernel) => kernel.sketchSurface(file, number))
        .then(
          (sketch) => drawSketch(canvas, sketch),
          (error: unknown) => setRefusal(messageOf(error)),
        );
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, [editor, canvas, file, number]);
  return (
    <button
      type="button"
      className="card"
      aria-disabled={refusal !== undefined}
      onClick={() =>
        refusal ?? openSurface(editor, file, number).then(() => editor.view.closeDialog())
      }
    >
      <canvas ref={setCanvas} width={SIDE} height={SIDE} hidden={refusal !== undefined} />
      <strong>
        {number + 1}. {name}
      </strong>
      {refusal && <small>{refusal}</small>}
    </button>
  );
}

export function SurfaceChoice({
  file,
  names,
}: {
  file: OfferedFile;
  names: readonly string[];
}): ReactNode {
  return (
    <Modal title={`${file.name} has ${counted(names.length, 'surface')}. Choose one.`} size="large">
      <div className="cards narrow">
        {names.map((name, number) => (
          <Card key={number} file={file} number={number} name={name} />
        ))}
      </div>
    </Modal>
  );
}
