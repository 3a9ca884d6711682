// The many ways in which programs write the same surface, and what the user is told about each.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { summarize } from '../../src/kernel/document/summary';
import { assertNear } from '../support/checks';
import { PATCH_TSM, RING_GEOPDES, RING_GISMO, RING_IGES } from './fixtures';
import { edit, load, open, refusal } from './support';

const file = (name: string) =>
  readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url), 'utf8');
const told = (text: string) => load(text).warnings.join('\n');
const same = (text: string, clean: string) =>
  expect(load(text).document).toEqual(load(clean).document);

it.each([
  ['coefficients-by-coordinate.xml', [1, 1], [2, 1, 0]],
  ['coefficients-by-coordinate.xml', [0.5, 1], [1, 1, 0.5]],
  ['index-attributes-swapped.xml', [0.25, 1], [0.5, 1, 0.375]],
  ['fractions.xml', [1 / 3, 1], [1, 1, 0.5]],
  ['declaration-in-comment.xml', [1, 1], [2, 1, 0]],
  ['short-last-span.xml', [1, 0], [3, 0, 0]],
  ['old-header.txt', [1, 1], [2, 1, 0]],
  ['no-parameter-range.igs', [1, 1], [2, 1, 0.5]],
  ['padded-by-bytes.igs', [1, 1], [2, 1, 0.5]],
] as const)('%s at %j is %j', (name, at, point) => {
  open(file(name))
    .patches[0].pointAt(at)
    .forEach((value, k) => assertNear(value, point[k]));
  expect(told(file(name))).toMatch(name.startsWith('index') ? /"index".*ignored/ : /^$/);
});

describe('knots', () => {
  const strip = (degree: number, knots: number[]) => {
    const count = knots.length - degree - 1;
    const row = (value: (k: number) => number) =>
      Array.from({ length: 2 * count }, (_, k) => value(k)).join(' ');
    const net = [row((k) => k % count), row((k) => Math.floor(k / count)), row(() => 1)];
    return ['2 2', `${degree} 1`, `${count} 2`, knots.join(' '), '0 0 1 1', ...net].join('\n');
  };

  it('that fall by rounding are one', () => {
    const text = file('triple-knot-rounded.xml');
    expect(summarize(open(text))).toMatchObject({ elements: 2, functions: 14 });
    expect(told(text)).toMatch(/equal but for rounding/);
  });

  it.each([
    [[1e-17, 0, -1e-17, 0.5, 0.5, 1, 0.9999999999999999, 1]],
    [[1e6, 1e6, 1e6, 1e6 + 0.5, 1e6 + 0.5 + 1e-10, 1e6 + 1, 1e6 + 1, 1e6 + 1]],
    [[0, 0, 0, 5e-9, 4.9999999999e-9, 1e-8, 1e-8, 1e-8]],
  ])('are settled at any scale, and at the ends: %j', (knots) => {
    same(strip(2, knots), strip(2, [0, 0, 0, 0.5, 0.5, 1, 1, 1]));
  });

  it('keep a short first span, and a short last one within an IGES range', () => {
    expect(open(strip(2, [0, 0, 0, 1e-10, 1, 1, 1])).patches[0].pointAt([0, 0])).toEqual([0, 0, 0]);
    const text = edit(
      file('no-parameter-range.igs'),
      /^128.*\n.*/m,
      [
        '128,2,1,1,1,0,0,1,0,0,0,0,.9999999999,1,1,0,0,1,1,1,1,1,1,1,1,',
        '0,0,0,1,0,0,2,0,0,0,1,0,1,1,0,2,1,0,0,1,0,1;',
      ]
        .map((data, k) => `${data.padEnd(71)}1P      ${k + 1}`)
        .join('\n'),
    );
    expect(open(text).patches[0].pointAt([1, 0])).toEqual([2, 0, 0]);
  });

  it('are not changed without a word', () => {
    expect(told(strip(1, [0, 0, 1, 1]))).toBe('');
    expect(told(strip(1, [3, 3, 7, 7]))).toMatch(/^[^\n]*rescaled.*: s ran from 3 to 7\.$/);
    expect(told(strip(1, [-1, 0, 1, 2]))).toMatch(/^[^\n]*unclamped[^\n]*$/);
    expect(told(strip(1, [0, 0, 1 - 1e-16, 1, 1]))).toMatch(/span no wider than rounding/);
    expect(told(PATCH_TSM)).toMatch(/s ran from 0 to 2.5, and t ran from 0 to 0.25/);
  });
});

it("a document's knots may run over any interval, with its boxes and details", () => {
  const text = ([a, b, c, d, e]: number[]) => {
    const details = [{ level: 2, knots: { s: [a, b, c], t: [0, 0.5, 1] }, move: [0, 0, 1] }];
    const patch = {
      degree: [1, 1],
      knots: { s: [a, a, c, e, e], t: [0, 0, 1, 1] },
      refined: [[[a, d, 0, 0.5]]],
      details,
    };
    return JSON.stringify({ format: 'hasts', version: 2, patches: [patch] });
  };
  same(text([2, 4, 6, 7, 10]), text([0, 0.25, 0.5, 0.625, 1]));
  expect(told(text([2, 4, 6, 7, 10]))).toMatch(/^The parameters are rescaled[^\n]*$/);
});

describe('G+Smo', () => {
  it.each([
    ['B64Float64', Float64Array],
    ['b64float32', Float32Array],
  ])('takes %s', (format, Numbers) => {
    const encode = (_: string, start: string, numbers: string) => {
      const values = Numbers.from(numbers.split(/\s+/), Number);
      return `${start} format="${format}">\n${Buffer.from(values.buffer).toString('base64')}\n`;
    };
    const text = RING_GISMO.replace(/(<(?:coefs|KnotVector) [^>]*)>([^<]*)/g, encode);
    expect(text).not.toContain('4 4 4');
    same(text, RING_GISMO);
    expect(refusal(() => load(edit(text, /=*\n<\/coefs/, '!</coefs')))).toMatch(/<coefs>: /);
  });

  it('takes uniform knots by their count', () => {
    const text = edit(file('fractions.xml'), '>0 0 1/3 1 1<', ' mode="uniform" csize="3"><');
    expect(load(text).document.knots.s).toEqual([0, 0, 0.5, 1, 1]);
    expect(refusal(() => load(edit(text, 'csize="3"', 'csize="1e9"')))).toMatch(/limit/);
  });

  it('takes a comment between numbers, and planar weighted points by coordinate', () => {
    const coefs = ' order="coordinates">2 5 2 5 0 0<!-- y -->0 0 2 5 2 5</coefs';
    same(edit(RING_GISMO, />2 0 5 0[^]*<\/coefs/, coefs), RING_GISMO);
  });

  it('names the elements that it does not read', () => {
    const text = edit(
      RING_GISMO,
      '</xml>',
      '<MultiPatch><boundary/></MultiPatch><Function/></xml>',
    );
    expect(told(text)).toMatch(/<function> and <boundary>/);
  });
});

describe('GeoPDEs', () => {
  const patch = RING_GEOPDES.slice(RING_GEOPDES.indexOf('1 2\n'));

  it.each(['2', '2 1', '2 2', '2 2 1', '2 1 0 0', '2 2 1 0 0'])('takes the header %s', (header) => {
    for (const title of ['', '# nurbs geometry v.0.6\n', '# NURBS mesh v.2.1\n']) {
      for (const name of ['', 'PATCH 1\n'])
        same(`${title}${header}\n${name}${patch}`, RING_GEOPDES);
    }
  });

  it('takes an old count of patches for what it is', () => {
    expect(load(`2 3\n${patch.repeat(3)}`, 3).document).toEqual(load(RING_GEOPDES).document);
  });

  it('takes wrapped lists, and names the blocks that it does not read', () => {
    same(edit(RING_GEOPDES, '0 0 0 0.5', '0 0\n0 0.5'), RING_GEOPDES);
    expect(told(`${RING_GEOPDES}SUBDOMAIN 1\n1\nBOUNDARY 1\n1\n1 1\n`)).toMatch(
      /subdomains and boundary groups/,
    );
  });
});

describe('IGES', () => {
  const plate = file('inches.igs');

  it.each([
    ['a longer description', edit(plate, 'twisted', 'much more twisted')],
    ['a shorter description', edit(plate, 'twisted ', '')],
    ['a description without its letter', edit(plate, /^.*/, 'Drawing 2')],
    ['no description', edit(plate, /^.*\n/, '')],
    ['no line ends', plate.replaceAll('\n', '')],
    ['a name counted in bytes', edit(plate, '5Hplate', '5Hб,б')],
    ['a name counted in characters', edit(plate, '5Hplate', '5Hб,ббб')],
    ['a name changed in an editor', edit(plate, '5Hplate', '5Hplate two')],
    ['a number made longer in an editor', edit(plate, '128,1,1,1,1,0,0,1,0,0,0.', '$&000000000')],
    ['empty range fields', edit(plate, '0.,1.,0.,1.;', ',,,;        ')],
  ])('may have %s', (_, text) => {
    expect(load(text)).toEqual(load(plate));
  });

  it.each([
    ['1', '2HIN', 'in', /^$/],
    ['6', '1HM', 'm', /^$/],
    ['10', '', 'cm', /^$/],
    ['3', '4HFEET', 'ft', /^$/],
    ['', '2Hmm', 'mm', /^$/],
    ['2', '4HINCH', 'mm', /flag is followed/],
    ['3', '7HFURLONG', undefined, /FURLONG/],
  ])('has the unit of flag %j and name %j', (flag, name, units, warning) => {
    const text = plate.replace('1.,1,  G', `1.,${flag},  G`).replace('2HIN', name);
    expect(load(text).document.units).toBe(units);
    expect(told(text)).toMatch(warning);
  });

  it('has no unit where it names none, and tells of a model scale', () => {
    expect(load(RING_IGES).document.units).toBeUndefined();
    expect(told(edit(plate, 'plate,1.,', 'plate,.5,'))).toMatch(/scale of 0.5/);
  });
});

describe('.tsm', () => {
  it('with subdivision borders and secondary grips opens with a note', () => {
    const text = edit(PATCH_TSM, 'force-bezier-end-conditions 1', 'end-conditions SUBD_CREASES');
    same(text, PATCH_TSM);
    expect(told(text)).toMatch(/SUBD_CREASES.*clamped[^]*Fusion may write that for centimetres/);
  });

  it('keeps its unit, and names the records that it ignores', () => {
    expect(load(edit(PATCH_TSM, '1 meters', '0.0254 inches')).document.units).toBe('in');
    expect(told(edit(PATCH_TSM, '1 meters', '201.168 furlongs'))).toMatch(/201.168 m/);
    expect(told(`${PATCH_TSM}105sym 0\n105a 1\n7x\n`)).toMatch(/symmetry constraints and "7x"/);
  });
});
