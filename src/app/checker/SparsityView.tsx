import { useEffect, useState, type MouseEvent, type ReactNode } from 'react';
import { channelsOf } from '../../drawing/painter';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import { Select, type Options } from '../controls/choices';
import { Worded } from '../controls/wording';
import { useEditor, usePalette } from '../editor/context';
import { useAsked, type CheckerProps } from './useChecker';

const WINDOWS = [20_000, 2000, 200];

export function SparsityView({ state: { outline, selection }, file }: CheckerProps): ReactNode {
  const { checker } = useEditor();
  const palette = usePalette();
  const [wanted, setWanted] = useState<number>();
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const { value: pattern, error } = useAsked(file, 'sparsity', [
    wanted ?? outline.functions,
    selection,
  ]);
  useEffect(() => {
    if (!canvas || !pattern) return;
    const image = new ImageData(pattern.side, pattern.side);
    const colours = [palette.background, palette.accent, palette.selection].map((colour) => [
      ...channelsOf(colour),
      255,
    ]);
    pattern.pixels.forEach((value, k) => image.data.set(colours[value], 4 * k));
    canvas.getContext('2d')!.putImageData(image, 0, 0);
  }, [canvas, pattern, palette]);
  if (!pattern) return <p className="hint">{error}</p>;

  const { start, size, side, entries, bandwidth } = pattern;
  const options: Options<number | undefined> = [
    [undefined, 'All rows'],
    ...WINDOWS.filter((rows) => rows < outline.functions).map(
      (rows) => [rows, `${formatCount(rows)} rows round the selection`] as const,
    ),
  ];
  const pick = ({ clientY, currentTarget }: MouseEvent): void => {
    const { top, height } = currentTarget.getBoundingClientRect();
    const row = Math.max(0, Math.min(size - 1, Math.floor(((clientY - top) / height) * size)));
    checker.select({ kind: 'function', number: start + row });
  };
  return (
    <>
      <div className="hint">
        <span className="gap">
          Functions that share an element. <Worded>Click a row to select its function.</Worded>
        </span>
        {options.length > 1 && (
          <Select
            label="Rows shown"
            hidesLabel
            value={wanted}
            options={options}
            onChange={setWanted}
          />
        )}
      </div>
      <div className="sparsity">
        <canvas
          ref={setCanvas}
          width={side}
          height={side}
          role="img"
          aria-label="Sparsity of the matrix"
          onClick={pick}
        />
      </div>
      <p className="legend" role="status">
        Rows {formatCount(start)} to {formatCount(start + size - 1)}. The matrix has{' '}
        {counted(entries, 'non-zero')}, {formatNumber(entries / outline.functions, 3)} a row, and a
        bandwidth of {formatCount(bandwidth)}.
      </p>
    </>
  );
}
