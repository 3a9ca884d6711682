import { describe, expect, it } from 'vitest';
import { CageError } from '../../src/formats/readers/tsm/cage';
import { igesFile, RING, RING_G2, ringEntity, tsmOfSquares } from './fixtures';
import { edit, load, loadAll, refusal } from './support';

describe('GoTools', () => {
  const curve = '100 1 0 4 255 0 0 255\n2 0\n2 2\n0 0 1 1\n0 0\n1 1\n';

  it('gives each surface, wherever the lines end', () => {
    const text = RING_G2 + edit(RING_G2, '200 1 0 0', '200 1 0 4 255 0 0 255');
    for (const form of [text, text.replaceAll('\n', ' ')]) {
      expect(loadAll(form).surfaces.map(({ document }) => document)).toEqual([
        load(RING_G2).document,
        load(RING_G2).document,
      ]);
    }
    expect(load(RING_G2).document.knots).toEqual(RING.knots);
  });

  it('opens what it can, and lists the rest', () => {
    const trimmed = `${edit(RING_G2, '200 1 0 0', '210 1 0 0\n200')}1\n4 1e-6\n`;
    const short = RING_G2.slice(0, -6);
    const { surfaces, warnings } = loadAll(
      [curve, short + '\n', RING_G2, trimmed, '270 1 0 0\n3\n', curve].join(''),
    );
    expect(surfaces.map(({ number }) => number)).toEqual([2, 3]);
    expect(warnings).toEqual([
      'Surface 1 cannot be read, so the model lacks 1 surface of 3.',
      expect.stringMatching(/^Surface 1 \(line 7\).*cut short/),
      expect.stringMatching(/^Surface 3: Trimming/),
      expect.stringMatching(/2 curves and 1 sphere/),
    ]);
    expect(refusal(() => load(curve))).toMatch(/only 1 curve/);
    expect(refusal(() => loadAll(`${RING_G2}0 0 1\n`))).toMatch(/more numbers/);
  });
});

it('a warning is given once for all the surfaces that it concerns', () => {
  const face = { parameters: [144, 1, 0, 0, 0] };
  const { surfaces, warnings } = loadAll(
    igesFile([...[2, 1, 1.5, 2].map((end) => ringEntity([0, 1, 0, end])), face, face]),
  );
  expect(surfaces.map(({ number }) => number)).toEqual([1, 2, 3, 4]);
  expect(warnings).toEqual([
    expect.stringMatching(/^Surfaces 1 and 5: Several faces/),
    expect.stringMatching(/^Surfaces 1 and 3 to 5: The parameters are rescaled[^:]*$/),
    expect.stringMatching(/^Surfaces 2 and 3: .*parameter range/),
  ]);
});

it.each([
  ['in full', (x: number) => `${x}`, 1, [1e-12, 1e-8]],
  ['to 6 decimals', (x: number) => x.toFixed(6), 1, [2e-6, 1e-5]],
  ['to 8 digits', (x: number) => x.toPrecision(8), 1000, [2e-4, 1e-3]],
  ['to 8 digits with exponents', (x: number) => x.toExponential(7), 1e-3, [2e-10, 1e-9]],
  ['as short exact numbers', (x: number) => x.toFixed(1), 1, [1e-12, 1e-8]],
])(
  'the precision of numbers written %s covers their rounding, and little more',
  (_, write, scale, [least, most]) => {
    const points = Array.from({ length: 12 }, (_, k) => write(scale * (2 + Math.sin(k) / 4)));
    const { precision } = loadAll(
      `200 1 0 0\n3 0\n2 2\n0 0 1 1\n2 2\n0 0 1 1\n${points.join(' ')}`,
    );
    expect(precision).toBeGreaterThan(least);
    expect(precision).toBeLessThan(most);
  },
);

describe('a .tsm that is not four-sided', () => {
  const grid = (width: number, corners: number[]) =>
    corners.map((k) => [k, k + 1, k + width + 1, k + width]);

  function refused(squares: number[][]) {
    const grips = Array.from({ length: 16 }, (_, k) => `0g ${2 * k} 0 0 2`).join('\n');
    try {
      load(edit(tsmOfSquares(squares), '0g 0 0 0 1', grips));
    } catch (error) {
      if (error instanceof CageError) return error;
    }
    throw new Error('There is no cage');
  }
  const marked = ({ cage }: CageError, kind: string) =>
    cage.marks
      .filter((mark) => mark.kind === kind)
      .flatMap(({ points }) => points.map((k) => cage.points[k][0]))
      .sort((a, b) => a - b);

  it('carries its cage with the corners, and says what to export', () => {
    const error = refused(grid(3, [0, 1, 3]));
    expect(error.message).toMatch(/5 convex and 1 concave.*STEP, IGES or \.3dm/);
    expect([error.cage.points.length, error.cage.edges.length]).toEqual([8, 10]);
    expect(marked(error, 'concave corner')).toEqual([4]);
    expect(marked(error, 'convex corner')).toEqual([0, 2, 5, 6, 7]);
  });

  it('marks a hole and not the sound border around it', () => {
    const error = refused(grid(4, [0, 1, 2, 4, 6, 8, 9, 10]));
    expect(error.cage.marks).toHaveLength(1);
    expect(marked(error, 'hole')).toEqual([5, 6, 9, 10]);
  });

  it('marks star points, and where a tube closes', () => {
    expect(
      marked(
        refused([
          [0, 1, 2, 3],
          [0, 3, 4, 5],
          [0, 5, 6, 1],
        ]),
        'star point',
      ),
    ).toEqual([0]);
    expect(
      marked(
        refused([
          [0, 1, 4, 3],
          [1, 2, 5, 4],
          [2, 0, 3, 5],
        ]),
        'seam',
      ),
    ).not.toEqual([]);
  });
});
