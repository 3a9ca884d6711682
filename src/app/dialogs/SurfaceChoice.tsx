import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import { Modal } from '../controls/Modal';
import { callKernel } from '../link/kernel';
import { messageOf } from '../state/notices';
import { openSurface, useSurfaceChoice, type NamedFile } from '../storage/files';

const SIDE = 300;

function close(): void {
  useSurfaceChoice.setState({ offer: undefined });
}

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
  file: NamedFile;
  number: number;
  name: string;
}): ReactNode {
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [refusal, setRefusal] = useState<string>();
  useEffect(() => {
    if (!canvas) return;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      callKernel((kernel) => kernel.sketchSurface(file, number)).then(
        (sketch) => drawSketch(canvas, sketch),
        (error: unknown) => setRefusal(messageOf(error)),
      );
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, [canvas, file, number]);
  return (
    <button
      type="button"
      className="card"
      aria-disabled={refusal !== undefined}
      onClick={() => refusal ?? openSurface(file, number).then(close)}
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
  file: NamedFile;
  names: readonly string[];
}): ReactNode {
  return (
    <Modal
      title={`${file.name} has ${counted(names.length, 'surface')}. Choose one.`}
      size="large"
      onClose={close}
    >
      <div className="cards narrow">
        {names.map((name, number) => (
          <Card key={number} file={file} number={number} name={name} />
        ))}
      </div>
    </Modal>
  );
}
