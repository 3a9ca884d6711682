// What both views mark, and in which colour.
import type { Colour } from '../../drawing/painter';
import type { Palette } from '../../drawing/palette';
import type { FindingKind } from '../../worker/checker/comparison';

export interface Mark {
  readonly name: string;
  readonly colour: Colour;
  /** Of a line, in pixels. */
  readonly width?: number;
}

export function failureMark({ violation }: Palette, failure: string): Mark {
  return { name: `Fails "${failure}"`, colour: violation };
}

/** The rougher an edge, the more it stands out. */
export function continuityMark(palette: Palette, order: number): Mark & { width: number } {
  const colours = [
    palette.violation,
    palette.edgeExtension,
    palette.faceExtension,
    palette.accent,
    palette.ink,
  ];
  return {
    name: order < 0 ? 'Jump' : `C${order}`,
    colour: colours[order + 1] ?? palette.faint,
    width: Math.max(1.5, 3.5 - order),
  };
}

export const FINDING_TITLES: Record<FindingKind, string> = {
  'our element': 'Elements only the document has',
  'their element': 'Elements only the file has',
  'our function': 'Functions only the document has',
  'their function': 'Functions only the file has',
  operator: 'Operators that differ',
};

/** A side has one colour. The file's lines are the thinner, and go on top, so that both show where they meet. */
export function findingMark(palette: Palette, kind: FindingKind): Mark & { width: number } {
  const colour =
    kind === 'operator'
      ? palette.accent
      : kind.startsWith('our')
        ? palette.faceExtension
        : palette.edgeExtension;
  return { name: FINDING_TITLES[kind], colour, width: kind.startsWith('our') ? 3.5 : 2 };
}
