// The usual slips of a program that writes an extraction, each with what undoes it.
import type { BasisKind } from '../bezier/bezierMesh';
import type { ForeignData, ForeignElement } from '../bezier/foreignMesh';
import { AXES, perAxis, type Pair } from '../common/axis';
import { boxOf, enclosing, rangeOf, type Box } from '../common/box';

interface Slip {
  /** Whether it shows in the elements and functions, or only in the operators. */
  readonly isOfPlaces: boolean;
  /** Undefined where the file cannot have this slip. */
  readonly undo: (data: ForeignData) => ForeignData | undefined;
  readonly describe: (data: ForeignData) => string;
}

function withElements(
  data: ForeignData,
  change: (element: ForeignElement) => Partial<ForeignElement>,
): ForeignData {
  return {
    ...data,
    elements: data.elements.map((element) => ({ ...element, ...change(element) })),
  };
}

function withParameters(
  data: ForeignData,
  change: (along: Pair<readonly number[]>) => Pair<number[]>,
): ForeignData {
  const changedBox = (box: Box): Box =>
    boxOf(change(perAxis((axis) => rangeOf(box, axis))) as unknown as Pair<Pair<number>>);
  return {
    ...withElements(data, ({ box }) => ({ box: changedBox(box!) })),
    origins: data.origins!.map(({ level, parts }) => ({
      level,
      parts: parts.map(({ patch, knots }) => ({ patch, knots: change(knots) })),
    })),
  };
}

function hullOf({ elements }: ForeignData): Box {
  return elements.map(({ box }) => box!).reduce(enclosing);
}

/** The rows of a file in which t runs fastest, with s fastest. */
function transposed({ degree: [p, q], rows }: ForeignElement): Partial<ForeignElement> {
  return {
    rows: rows?.map((row) =>
      row.map((_, k) => row[(k % (p + 1)) * (q + 1) + Math.floor(k / (p + 1))]),
    ),
  };
}

function otherBasis(basis?: BasisKind): BasisKind {
  return basis === 'truncated' ? 'hierarchical' : 'truncated';
}

export const SLIPS: readonly Slip[] = [
  {
    isOfPlaces: true,
    describe: () => 'The file counts levels from 0, but they count from 1.',
    undo: (data) => ({
      ...withElements(data, ({ level }) => ({ level: level! + 1 })),
      origins: data.origins!.map((origin) => ({ ...origin, level: origin.level + 1 })),
    }),
  },
  {
    isOfPlaces: true,
    describe: (data) =>
      `The file's parameters span [${hullOf(data).join(', ')}], but the document's run from 0 to 1.`,
    undo: (data) => {
      const hull = hullOf(data);
      if (hull.every((x, side) => x === side % 2)) return undefined;
      const widths = AXES.map((axis) => hull[2 * axis + 1] - hull[2 * axis]);
      const scaled = withParameters(data, (along) =>
        perAxis((axis) => along[axis].map((x) => (x - hull[2 * axis]) / widths[axis])),
      );
      return {
        ...scaled,
        rounding: {
          ...data.rounding,
          parameter: (data.rounding.parameter ?? 0) / Math.min(...widths),
        },
      };
    },
  },
  {
    isOfPlaces: true,
    describe: () => 'The file has s and t exchanged.',
    undo: (data) =>
      withElements(
        withParameters(data, ([s, t]) => [[...t], [...s]]),
        (element) => {
          const degree = [element.degree[1], element.degree[0]] as const;
          return { degree, ...transposed({ ...element, degree }) };
        },
      ),
  },
  {
    isOfPlaces: false,
    describe: () =>
      'The Bernstein order is transposed: in the rows of the file t runs fastest, but s should.',
    undo: (data) => withElements(data, transposed),
  },
  {
    isOfPlaces: false,
    describe: () =>
      'The operators are transposed: the file has a column for each function, but it should have a row.',
    undo: (data) =>
      withElements(data, ({ rows }) =>
        rows?.length === rows?.[0]?.length
          ? { rows: rows?.map((_, k) => rows.map((row) => row[k])) }
          : {},
      ),
  },
  {
    isOfPlaces: false,
    describe: ({ basis }) =>
      basis === 'truncated'
        ? 'The rows of the file are those of the plain hierarchical basis, but the truncated one was expected.'
        : 'The rows of the file are those of the truncated basis, but the plain hierarchical one was expected.',
    undo: (data) => ({ ...data, basis: otherBasis(data.basis) }),
  },
];
