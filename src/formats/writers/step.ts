// STEP AP214: the surfaces as faces of shells, in one product.
import { oriented } from '../../kernel/common/axis';
import { alongOf, axisOf, endOf, type Side } from '../../kernel/common/sides';
import { METRES_PER_UNIT, type Unit } from '../../kernel/common/units';
import { modelBounds } from '../../kernel/document/handles';
import type { Model } from '../../kernel/document/model';
import { roundingGap, type ControlPoint, type Point3 } from '../../kernel/space/surface';
import { closedAxes, isRational, PROGRAM, real, surfacesOf, type NamedSurface } from './nurbs';
import { sewn, type Edge } from './shells';
import { unitOf, type Warn } from './subject';

const SI_PREFIXES: Partial<Record<Unit, string>> = {
  nm: '.NANO.',
  um: '.MICRO.',
  mm: '.MILLI.',
  cm: '.CENTI.',
  dm: '.DECI.',
  m: '$',
  km: '.KILO.',
};
const OTHER_UNITS: Partial<Record<Unit, string>> = {
  uin: 'MICROINCH',
  mil: 'MIL',
  in: 'INCH',
  ft: 'FOOT',
  yd: 'YARD',
  mi: 'MILE',
};

/** Enters an instance, and returns its name. */
type Add = (instance: string) => string;

export function* stepLines(model: Model, warn: Warn): Generator<string> {
  const surfaces = surfacesOf(model, 'STEP', 'untorn', warn);
  const title = text(model.document.title ?? 'surface');
  const gap = roundingGap(modelBounds(model));
  const instances: string[] = [];
  const add: Add = (instance) => `#${instances.push(instance)}`;

  const shells = addShells(add, surfaces, gap, warn);
  const shape = add(`SHELL_BASED_SURFACE_MODEL('',${list(shells)})`);
  const context = addContext(add, unitOf(model.document, warn) ?? 'mm', gap);
  addProduct(
    add,
    title,
    add(`MANIFOLD_SURFACE_SHAPE_REPRESENTATION(${title},(${shape}),${context})`),
  );

  const [time, program] = [new Date().toISOString().slice(0, 19), PROGRAM].map(text);
  yield* ['ISO-10303-21;', 'HEADER;', `FILE_DESCRIPTION((${title}),'2;1');`];
  yield `FILE_NAME(${title},${time},(''),(''),${program},${program},'');`;
  yield* ["FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));", 'ENDSEC;', 'DATA;'];
  for (const [k, instance] of instances.entries()) yield `#${k + 1}=${instance};`;
  yield* ['ENDSEC;', 'END-ISO-10303-21;'];
}

function addShells(add: Add, surfaces: NamedSurface[], gap: number, warn: Warn): string[] {
  const vertexOf = once((point: Point3) => add(`VERTEX_POINT('',${addPoint(add, point)})`));
  const plane = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(2) PARAMETRIC_REPRESENTATION_CONTEXT() REPRESENTATION_CONTEXT('',''))`,
  );
  const addEdge = (edge: Edge, curve = addCurve(add, edge)): string =>
    add(`EDGE_CURVE('',${edge.ends.map(vertexOf).join()},${curve},.T.)`);
  const sharedEdge = once((edge: Edge) => addEdge(edge));
  const shells = new Map<number, { isClosed: boolean; faces: string[] }>();
  sewn(surfaces, gap).forEach(({ loop, isTurned, shell, isClosed }, k) => {
    if (loop.length === 0)
      return warn(
        `Surface ${k + 1} is left out: its whole border is one point, and a face needs an edge.`,
      );
    const surface = addSurface(add, surfaces[k], gap);
    // A free side says where it lies in the parameters: another side may lie in the same place.
    const freeEdge = (edge: Edge, side: Side): string => {
      const line = addSideLine(add, surfaces[k], side);
      const trace = add(
        `PCURVE('',${surface},${add(`DEFINITIONAL_REPRESENTATION('',(${line}),${plane})`)})`,
      );
      return addEdge(edge, add(`SURFACE_CURVE('',${addCurve(add, edge)},(${trace}),.PCURVE_S1.)`));
    };
    const uses = loop.map(({ edge, isForward, freeSide }) => {
      const name = freeSide === undefined ? sharedEdge(edge) : freeEdge(edge, freeSide);
      return add(`ORIENTED_EDGE('',*,*,${name},${flag(isForward)})`);
    });
    const bound = add(`FACE_BOUND('',${add(`EDGE_LOOP('',${list(uses)})`)},${flag(!isTurned)})`);
    const face = add(
      `ADVANCED_FACE(${text(surfaces[k].name)},(${bound}),${surface},${flag(!isTurned)})`,
    );
    if (!shells.has(shell)) shells.set(shell, { isClosed, faces: [] });
    shells.get(shell)!.faces.push(face);
  });
  return Array.from(shells.values(), ({ isClosed, faces }) =>
    add(`${isClosed ? 'CLOSED' : 'OPEN'}_SHELL('',${list(faces)})`),
  );
}

function addPoint(add: Add, point: readonly number[]): string {
  return add(`CARTESIAN_POINT('',${list(point.slice(0, 3).map(real))})`);
}

function addCurve(add: Add, edge: Edge): string {
  const { degree, knots, points, ends } = edge;
  const net = list(points.map((point) => addPoint(add, point)));
  const shape = `${degree},${net},.UNSPECIFIED.,${flag(ends[0] === ends[1])},.F.`;
  const weights = isRational(edge) && list(points.map((point) => real(point[3])));
  return add(spline('CURVE', '', shape, [knots], weights));
}

function addSideLine(add: Add, { knots }: NamedSurface, side: Side): string {
  const along = knots[alongOf(side)];
  const [from, to] = [along[0], along.at(-1)!];
  const ends = [from, to].map((at) =>
    addPoint(add, oriented(axisOf(side), knots[axisOf(side)].at(-endOf(side))!, at)),
  );
  return add(
    spline('CURVE', '', `1,${list(ends)},.UNSPECIFIED.,.F.,.F.`, [[from, from, to, to]], false),
  );
}

function addSurface(add: Add, surface: NamedSurface, gap: number): string {
  const { degree, knots, counts, points, name } = surface;
  // Here t runs fastest.
  const grid = (entry: (point: ControlPoint) => string): string =>
    list(
      Array.from({ length: counts[0] }, (_, i) =>
        list(Array.from({ length: counts[1] }, (_, j) => entry(points[j * counts[0] + i]))),
      ),
    );
  const net = grid((point) => addPoint(add, point));
  const shape = `${degree.join()},${net},.UNSPECIFIED.,${closedAxes(surface, gap).map(flag).join()},.F.`;
  return add(
    spline('SURFACE', name, shape, knots, isRational(surface) && grid((point) => real(point[3]))),
  );
}

/** With weights it is an instance of several types, which come in alphabetical order. */
function spline(
  kind: string,
  name: string,
  shape: string,
  knots: readonly (readonly number[])[],
  weights: string | false,
): string {
  const distinct = knots.map((own) => [...new Set(own)]);
  const repeats = distinct.map((values, axis) =>
    list(values.map((knot) => knots[axis].lastIndexOf(knot) - knots[axis].indexOf(knot) + 1)),
  );
  const vectors = [
    ...repeats,
    ...distinct.map((values) => list(values.map(real))),
    '.UNSPECIFIED.',
  ].join();
  if (!weights) return `B_SPLINE_${kind}_WITH_KNOTS(${text(name)},${shape},${vectors})`;
  const parts = [
    `${kind}()`,
    'GEOMETRIC_REPRESENTATION_ITEM()',
    `RATIONAL_B_SPLINE_${kind}(${weights})`,
    `REPRESENTATION_ITEM(${text(name)})`,
  ];
  return `(BOUNDED_${kind}() B_SPLINE_${kind}(${shape}) B_SPLINE_${kind}_WITH_KNOTS(${vectors})\n${parts.sort().join(' ')})`;
}

function addContext(add: Add, unit: Unit, gap: number): string {
  let length = add(
    `(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(${SI_PREFIXES[unit] ?? '.MILLI.'},.METRE.))`,
  );
  if (OTHER_UNITS[unit]) {
    const millimetres = real(Number((1000 * METRES_PER_UNIT[unit]).toPrecision(12)));
    const measure = add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${millimetres}),${length})`);
    const dimensions = add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    length = add(
      `(CONVERSION_BASED_UNIT('${OTHER_UNITS[unit]}',${measure}) LENGTH_UNIT() NAMED_UNIT(${dimensions}))`,
    );
  }
  const units = [
    length,
    add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))'),
    add('(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())'),
  ];
  const accuracy = add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(gap || 1e-9)}),${length},'distance_accuracy_value','')`,
  );
  return add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))\nGLOBAL_UNIT_ASSIGNED_CONTEXT(${list(units)}) REPRESENTATION_CONTEXT('',''))`,
  );
}

/** Readers look for shapes only below a product. */
function addProduct(add: Add, title: string, representation: string): void {
  const application = add("APPLICATION_CONTEXT('automotive design')");
  add(
    `APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`,
  );
  const product = add(
    `PRODUCT(${title},${title},'',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
  );
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const context = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = add(`PRODUCT_DEFINITION('design','',${formation},${context})`);
  add(
    `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${representation})`,
  );
}

function once<Key>(make: (key: Key) => string): (key: Key) => string {
  const known = new Map<Key, string>();
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!;
}

/** Some readers limit the length of a line. */
function list(items: readonly (string | number)[]): string {
  return `(${items.map((item, k) => (k > 0 && (k % 8 === 0 || String(item).length > 40) ? `\n${item}` : item)).join()})`;
}

function flag(value: boolean): string {
  return value ? '.T.' : '.F.';
}

function text(value: string): string {
  const escaped = value.replace(/['\\]/g, '$&$&').replace(/[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!;
    const bytes = code > 0xffff ? 4 : 2;
    return `\\X${bytes}\\${code
      .toString(16)
      .toUpperCase()
      .padStart(2 * bytes, '0')}\\X0\\`;
  });
  return `'${escaped}'`;
}
