import { describe, expect, it } from 'vitest';
import { readSurfaces } from '../../src/formats/read';
import { assertNear } from '../support/checks';
import { RING } from './fixtures';
import { CONTEXTS, RING_STEP, RING_SURFACE, ringFace, shellOf, stepFile } from './stepFixtures';
import { edit, load, loadAll, open, refusal } from './support';

const ringWith = (...more: string[]) => edit(RING_STEP, 'DATA;', `DATA;\n${more.join('\n')}`);
const expectCorner = (text: string, patch: number, corner: number[]) =>
  open(text, patch)
    .patches[0].pointAt([1, 0])
    .forEach((value, k) => assertNear(value, corner[k]));

it('gives the surface of a face, with its name, unit and resolution', () => {
  expect(load(RING_STEP)).toEqual({ document: { ...RING, units: 'mm' }, warnings: [] });
  expect(loadAll(RING_STEP).surfaces[0].name).toBe('Surface 1 (Straße)');
  assertNear(loadAll(RING_STEP).precision, 1e-3);
  const inches = stepFile(RING_SURFACE, ringFace(), shellOf('#20', '#91'), CONTEXTS);
  expect(load(inches).document).toEqual({ ...RING, units: 'in' });
});

it('takes any letter case, and a surface that is in no representation', () => {
  expect(load(RING_STEP.toLowerCase())).toEqual(load(RING_STEP));
  expect(load(stepFile(RING_SURFACE)).document).toEqual(RING);
});

it('tells a trimmed face by its edges', () => {
  expect(load(stepFile(RING_SURFACE, ringFace(4.9), shellOf(), CONTEXTS)).warnings).toEqual([
    expect.stringMatching(/^Trimming is dropped/),
  ]);
  expect(load(edit(RING_STEP, "CIRCLE('',#99,2.)", 'HYPERBOLA()')).warnings).toEqual([
    expect.stringMatching(/boundary.*cannot be read/),
  ]);
});

it.each([
  ['BEZIER_SURFACE', [0, 0, 0, 1, 1, 1], [2, 0, 0]],
  ['QUASI_UNIFORM_SURFACE', [0, 0, 0, 1, 1, 1], [2, 0, 0]],
  ['UNIFORM_SURFACE', [0, 0, 0, 1, 1, 1], [2, 1, 0]],
])('works out the knots of a %s', (type, t, corner) => {
  const plain = `#10=${type}('',1,2,((#1,#3,#5),(#2,#4,#6)),.UNSPECIFIED.,.F.,.F.,.F.);`;
  const model = open(stepFile(edit(RING_SURFACE, /#10 =[^]*/, plain)));
  expect(model.document.knots.t).toEqual(t);
  expect(model.patches[0].pointAt([0, 0])).toEqual(corner);
});

it('keeps the rectangle of a bounded surface', () => {
  const set =
    "#80=GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION('',(#81),#90);\n#81=GEOMETRIC_SET('',(#11));";
  const part = "#11=RECTANGULAR_TRIMMED_SURFACE('',#10,0.,0.5,0.,1.,.T.,.T.);";
  expectCorner(stepFile(RING_SURFACE, part, set, CONTEXTS), 1, [3.5, 0, 0]);
});

it('counts the faces of other kinds, and lists those that are faulty', () => {
  const others = `#100=ADVANCED_FACE('',(),#103,.T.);\n#101=ADVANCED_FACE('',(),#103,.T.);
#102=ADVANCED_FACE('',(),#404,.T.);\n#103=PLANE('',#99);`;
  const text = stepFile(RING_SURFACE, ringFace(), others, shellOf('#100,#102,#20,#101'), CONTEXTS);
  const { surfaces, warnings } = loadAll(text);
  expect(surfaces.map(({ number }) => number)).toEqual([2]);
  expect(warnings.join('\n')).toMatch(
    /^Surface 1 cannot.*\n.*#102: "#404" is not in.*\n.*2 PLANE faces\.$/,
  );
  expect(refusal(() => load(stepFile(others.replace('#404', '#103'), CONTEXTS)))).toMatch(
    /only 3 PLANE faces/,
  );
});

describe('an assembly', () => {
  /** A quarter turn about z, at the height of 10 inches. */
  const assembly = `#200=SHAPE_REPRESENTATION('',(#201),#91);
#201=AXIS2_PLACEMENT_3D('',#202,#203,#204);\n#202=CARTESIAN_POINT('',(0.,0.,10.));
#203=DIRECTION('',(0.,0.,2.));\n#204=DIRECTION('',(0.,1.,0.5));
#210=SHAPE_REPRESENTATION('',(#99),#90);\n#211=SHAPE_REPRESENTATION_RELATIONSHIP('','',#210,#80);`;
  const relation = (id: number, pair: string, frames: string) =>
    `#${id}=(REPRESENTATION_RELATIONSHIP('','',${pair}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#${id + 1})
SHAPE_REPRESENTATION_RELATIONSHIP());\n#${id + 1}=ITEM_DEFINED_TRANSFORMATION('','',${frames});`;

  it('places a part once for each use, whatever their units', () => {
    const text = ringWith(
      assembly,
      relation(300, '#210,#200', '#99,#201'),
      relation(302, '#210,#200', '#99,#99'),
    );
    expectCorner(text, 1, [0, 5, 254]);
    expectCorner(text, 2, [5, 0, 0]);
    expect(loadAll(text).warnings).toEqual([]);
  });

  it('follows the products where a relation is the wrong way round', () => {
    const products = `#400=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#300,#401);
#401=PRODUCT_DEFINITION_SHAPE('','',#402);\n#402=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#403,$,$);
#403=PRODUCT_DEFINITION();\n#404=PRODUCT_DEFINITION_SHAPE('','',#403);\n#405=SHAPE_DEFINITION_REPRESENTATION(#404,#200);`;
    expectCorner(
      ringWith(assembly, products, relation(300, '#200,#210', '#201,#99')),
      1,
      [0, 5, 254],
    );
  });

  it('places mapped items, and refuses a circle of them', () => {
    const mapped = (part: string) =>
      ringWith(
        edit(assembly, '(#201)', '(#300)'),
        `#300=MAPPED_ITEM('',#301,#201);\n#301=REPRESENTATION_MAP(#99,${part});`,
      );
    expectCorner(mapped('#80'), 1, [0, 5, 254]);
    const circle = edit(mapped('#80'), '#210,#80);', '#200,#80);');
    expect(refusal(() => readSurfaces(Buffer.from(circle)))).toMatch(/circle/);
  });
});

it.each([
  [RING_STEP.slice(0, 900), /cut short/],
  [
    edit(RING_STEP, '(2,2),(3,3)', '(2,2),(3,2000000000)'),
    /#10: 3 points of degree 2 need 6 knots/,
  ],
  [edit(RING_STEP, '(#2,#4,#6)', '(#2,#4)'), /#10: its rows/],
  [edit(RING_STEP, '(5.,5.,0.)', '(5.,5. 0.)'), /#4: "0\." is not valid/],
  [ringWith("#1=CARTESIAN_POINT('',(0.,0.,0.));"), /#1 twice/],
])('refuses a faulty file (%#)', (text, message) => {
  expect(refusal(() => load(text))).toMatch(message);
});
