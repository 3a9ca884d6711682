import { describe, expect, it } from 'vitest';
import { readSurfaces } from '../../src/formats/read';
import { ForeignMesh } from '../../src/kernel/bezier/foreignMesh';
import { describeForeign } from '../../src/kernel/bezier/foreignSummary';
import { HastsError } from '../../src/kernel/common/errors';
import { Model } from '../../src/kernel/document/model';
import { summarize } from '../../src/kernel/document/summary';
import { caseDocument } from '../support/cases';
import { Random, randomSurface } from '../support/random';
import {
  CLEAN_FILES,
  PATCH_TSM,
  RING_GEOPDES,
  RING_GISMO,
  RING_IGES,
  STRIP_BEXT,
  STRIP_IGA,
  STRIP_JSON,
} from './fixtures';
import { RING_STEP } from './stepFixtures';
import { edit, load, written } from './support';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const SAVINGS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => utf16(`\uFEFF${text}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n \n${text.replaceAll('\n', '  \n\n')}`,
  'a long run of blank lines': (text) => '\n'.repeat(200_000) + text,
  'no last line end': (text) => text.trimEnd(),
  'an end-of-file mark': (text) => `${text}\x1a`,
};

describe.each(Object.entries({ ...CLEAN_FILES, STEP: RING_STEP }))('a %s file', (_, clean) => {
  it.each(Object.entries(SAVINGS))('reads the same with %s', (_, save) => {
    expect(load(save(clean))).toEqual(load(clean));
  });
});

describe('text as people save it', () => {
  it.each([RING_GEOPDES, RING_GISMO, RING_IGES, PATCH_TSM])(
    'may have comments in any code page (%#)',
    (clean) => {
      const text = edit(clean, /quarter|the only/, 'Bézierß');
      for (const encoding of ['latin1', 'utf8'] as const)
        expect(load(Buffer.from(text, encoding))).toEqual(load(clean));
    },
  );

  it.each([RING_GEOPDES, RING_GISMO, RING_IGES, PATCH_TSM])(
    'may be in either case (%#)',
    (clean) => {
      for (const text of [clean.toUpperCase(), clean.toLowerCase()])
        expect(load(text)).toEqual(load(clean));
    },
  );

  it.each([
    [RING_GEOPDES, '# licence\n'],
    [PATCH_TSM, '# licence\n'],
    [RING_GISMO, '<!-- licence -->\n'],
    [RING_GISMO, 'A title\n'],
    [RING_IGES, 'A title\n'],
  ])('may have a long header (%#)', (clean, line) => {
    expect(load(line.repeat(5000) + clean)).toEqual(load(clean));
  });

  it('may be a document in either case, whose own text and foreign fields stay as they are', () => {
    const own = { title: 'My Ring', Notes: { Degree: 'HIGH' } };
    const clean = { ...JSON.parse(CLEAN_FILES.document), basis: 'truncated', units: 'mm' };
    delete clean.title;
    for (const text of [JSON.stringify(clean).toUpperCase(), JSON.stringify(clean).toLowerCase()]) {
      const { document, warnings } = load(JSON.stringify({ ...JSON.parse(text), ...own }));
      expect(document).toEqual({ ...clean, ...own });
      expect(warnings[0]).toMatch(/letter case/);
    }
  });

  it.each([
    ['// exported today\n', ''],
    ['```json\n', '\n```\n'],
  ])('may be a document below %j', (above, below) => {
    expect(load(above + CLEAN_FILES.document + below)).toEqual({
      document: load(CLEAN_FILES.document).document,
      warnings: [expect.stringContaining('above the document')],
    });
  });

  it('keeps the characters that Windows-1252 has and Latin-1 lacks', () => {
    const text = edit(CLEAN_FILES.document, 'quarter', '\x80 \x96 \x92 \x9f');
    expect(load(Buffer.from(text, 'latin1')).document.title).toBe('a € – ’ Ÿ annulus');
  });

  it('warns when a title had to be guessed', () => {
    const { document, warnings } = load(
      Buffer.from(edit(CLEAN_FILES.document, 'quarter', 'Bézier'), 'latin1'),
    );
    expect(document.title).toBe('a Bézier annulus');
    expect(warnings).toEqual([expect.stringContaining('Windows-1252')]);
  });

  it.each([RING_GEOPDES, RING_GISMO, PATCH_TSM])(
    'may have tabs and Fortran exponents (%#)',
    (clean) => {
      const text = edit(clean, / (5|2\.5)(?=\s)/g, ' +$1D+00').replaceAll(' ', '\t');
      expect(load(text)).toEqual(load(clean));
    },
  );

  it('may have tabs in the columns of IGES', () => {
    const text = RING_IGES.replace(/.{8}/g, (column) => column.replace(/ {2,}$/, '\t'));
    expect(text).toContain('\t');
    expect(load(text)).toEqual(load(RING_IGES));
  });
});

const TOKENS = [
  '0',
  '-1',
  '1',
  '2',
  '3',
  '7',
  '0.5',
  '1e9',
  '1e308',
  '1e-320',
  '4294967296',
  'NaN',
  'null',
  '',
  '[]',
  '"x"',
  '<',
  '&a;',
];

function mutate(text: string, random: Random) {
  const at = random.integer(0, text.length - 1);
  const lines = text.split('\n');
  const line = () => random.integer(0, lines.length - 1);
  switch (random.integer(0, 7)) {
    case 0:
      return text.slice(0, at);
    case 1:
      return text.slice(0, at) + String.fromCharCode(random.integer(0, 255)) + text.slice(at + 1);
    case 2:
      return lines.toSpliced(line(), 1).join('\n');
    case 3:
      return lines.toSpliced(line(), random.integer(0, 1), lines[line()]).join('\n');
    case 4:
      return text.slice(0, at) + text.slice(at).replace(/\d/, String(random.integer(0, 9)));
    default:
      return (
        text.slice(0, at) +
        text.slice(at).replace(/[\d.]+/, (old) => random.pick(TOKENS).padStart(old.length))
      );
  }
}

const creased = randomSurface(
  new Model(caseDocument('local-crease')).patches[0].mesh,
  new Random(1),
);

it.each(
  Object.entries({
    ...CLEAN_FILES,
    STEP: RING_STEP,
    '.iga': STRIP_IGA,
    BEXT: STRIP_BEXT,
    'extraction JSON': STRIP_JSON,
    'T-mesh document': JSON.stringify(caseDocument('p23-uneven'), undefined, 1),
    'T-mesh tsm': written('.tsm', creased).toString(),
  }),
)('a damaged %s file gives a sound model or one message, and soon', (_, clean) => {
  const random = new Random(Number(process.env.HASTS_SEED ?? 1));
  const outcomes = { opened: 0, refused: 0 };
  for (let trial = 0; trial < 300 * Number(process.env.HASTS_TRIALS ?? 1); trial++) {
    let text = clean;
    do text = mutate(text, random);
    while (random.chance(0.3));
    const start = performance.now();
    try {
      const { surfaces, extraction } = readSurfaces(Buffer.from(text));
      if (extraction)
        expect(describeForeign(new ForeignMesh(extraction.data)).elements).toBeGreaterThan(0);
      for (const surface of extraction ? [] : surfaces) {
        const { model } = surface.load();
        expect(summarize(model).elements).toBeGreaterThan(0);
        expect(model.patches[0].pointAt([0.3, 1]).every(Number.isFinite), text).toBe(true);
      }
      outcomes.opened++;
    } catch (error) {
      if (!(error instanceof HastsError))
        throw new Error(`Trial ${trial}:\n${text}`, { cause: error });
      expect(error.message).toMatch(/^.{10,400}$/);
      expect(error.message).not.toMatch(/undefined|\[object/);
      outcomes.refused++;
    }
    expect(performance.now() - start).toBeLessThan(2000);
  }
  expect(Math.min(outcomes.opened, outcomes.refused)).toBeGreaterThan(0);
});
