// Small files, written out here without the product's writers.
import type { HastsDocument } from '../../src/kernel/document/document';

const W = Math.SQRT1_2;

/** A quarter annulus: the radius runs from 2 to 5 with s. */
const RING_POINTS = [
  [2, 0, 0, 1],
  [5, 0, 0, 1],
  [2, 2, 0, W],
  [5, 5, 0, W],
  [0, 2, 0, 1],
  [0, 5, 0, 1],
] as const;

export const RING: HastsDocument = {
  format: 'hasts',
  version: 1,
  degree: [1, 2],
  knots: { s: [0, 0, 1, 1], t: [0, 0, 0, 1, 1, 1] },
  controlPoints: RING_POINTS,
};

export const RING_GEOPDES = `# nurbs mesh v.2.1
# a quarter annulus
2 2 1 0 0
PATCH 1
1 2
2 3
3.0 3.0 7.0 7.0
0 0 0 0.5 0.5 0.5
2 5 ${2 * W} ${5 * W} 0 0
0 0 ${2 * W} ${5 * W} 2 5
1 1 ${W} ${W} 1 1
`;

export const RING_G2 = `200 1 0 0
2 1
2 2
0 0 1 1
3 3
0 0 0 1 1 1
${RING_POINTS.map(([x, y, , w]) => `${w * x} ${w * y} ${w}`).join('\n')}
`;

export const RING_GISMO = `<?xml version="1.0" encoding="UTF-8"?>
<xml>
 <!-- a quarter annulus -->
 <Geometry type="TensorNurbs2" id="0">
  <Basis type="TensorNurbsBasis2">
   <Basis type = "TensorBSplineBasis2">
    <Basis type="BSplineBasis" index="0"><KnotVector degree="1">-1 -1 1 1</KnotVector></Basis>
    <Basis type="BSplineBasis" index="1"><KnotVector degree="2">0 0 0 4 4 4</KnotVector></Basis>
   </Basis>
   <weights>1 1 ${W} ${W} 1 1</weights>
  </Basis>
  <coefs geoDim="2">2 0 5 0
   2 2 5 5
   0 2 0 5</coefs>
 </Geometry>
</xml>
`;

export interface IgesEntity {
  parameters: (string | number)[];
  /** The position of its transformation in the list. */
  transformation?: number;
}

export function igesFile(entities: IgesEntity[], [field, record] = ',;') {
  const directory: string[] = [];
  const data: string[] = [];
  entities.forEach(({ parameters, transformation }, k) => {
    const first = data.length + 1;
    const texts = parameters.map(
      (value, at) => value + (at < parameters.length - 1 ? field : record),
    );
    for (let at = 0; at < texts.length; at += 3) {
      data.push(
        texts
          .slice(at, at + 3)
          .join('')
          .padEnd(64) + String(2 * k + 1).padStart(8),
      );
    }
    const pointer = transformation === undefined ? 0 : 2 * transformation + 1;
    const row = (...fields: unknown[]) => fields.map((value) => String(value).padStart(8)).join('');
    directory.push(
      row(parameters[0], first, 0, 0, 0, 0, pointer, 0, 0),
      row(parameters[0], 0, 0, data.length + 1 - first, 0, '', '', 'PART', 0),
    );
  });
  const section = (letter: string, lines: string[]) =>
    lines.map((line, k) => `${line.padEnd(72)}${letter}${String(k + 1).padStart(7)}\n`).join('');
  const count = (lines: string[]) => String(lines.length).padStart(7);
  return [
    section('S', ['a quarter annulus']),
    section('G', [`1H${field}${field}1H${record}${field}4Hring${record}`]),
    section('D', directory),
    section('P', data),
    section('T', [`S      1G      1D${count(directory)}P${count(data)}`]),
  ].join('');
}

export function ringEntity(range = [0, 1, 0, 2]): IgesEntity {
  const knots = [0, 0, 1, 1, 0, 0, 0, 2, 2, 2];
  const weights = RING_POINTS.map((point) => point[3]);
  const points = RING_POINTS.flatMap((point) => point.slice(0, 3));
  return {
    parameters: [128, 1, 2, 1, 2, 0, 0, 0, 0, 0, ...knots, ...weights, ...points, ...range],
  };
}

export const RING_IGES = igesFile([ringEntity()]);

export const PATCH_POINTS = Array.from({ length: 16 }, (_, k) => [
  k % 4,
  k >> 2,
  k % 3,
  k === 6 ? 0.5 : 1,
]);

/** One face. Each corner has a frame of its own, and a link and a grip have been deleted. */
export const PATCH_TSM = `#TS0200

degree 3
cap-type 1
star-smoothness 0
units 1 meters
force-bezier-end-conditions 1
f 0 0 # the only face
e 0 2.5
e 1 0.25
e 2 2.5
e 3 0.25
v 0 EAST
v 1 EAST
v 2 EAST
v 3 EAST
l 3 1 5 0 0 0 0
l 0 2 6 1 0 1 0
l 1 3 7 2 0 2 0
l 2 0 8 3 0 3 0
l
l 6 8 0 1 -1 0 2
l 7 5 1 2 -1 1 2
l 8 6 2 3 -1 2 2
l 5 7 3 0 -1 3 2
ec 0 0
0m odd-grip-map
0m gv -1
${['gvp 0', 'gv 0', 'gv 1', 'gvp 1', 'gv 0', 'gv 0', 'gv 1', 'gv 1', 'gv 3', 'gv 3', 'gv 2', 'gv 2', 'gvp 3', 'gv 3', 'gv 2', 'gvp 2'].map((owner) => `0m ${owner}`).join('\n')}
0m cg 0 4 1 0 0 1 5 2 6
0m cg 1 4 1 0 0 1 3 8 7
0m cg 2 4 1 0 0 1 12 15 11
0m cg 3 4 1 0 0 1 14 9 10
0g
${PATCH_POINTS.map(([x, y, z, w]) => `0g ${w * x} ${w * y} ${w * z} ${w}`).join('\n')}
50000grip 3
tol 1e-05
ver 7
`;

/** The topology of unit squares, each given by its vertices counter-clockwise. It has no grip map. */
export function tsmOfSquares(squares: number[][]) {
  const links = squares.flatMap((corners, face) =>
    corners.map((from, k) => ({ from, to: corners[(k + 1) % 4], face })),
  );
  const find = (from: number, to: number) =>
    links.findIndex((link) => link.from === from && link.to === to);
  for (const { from, to } of [...links])
    if (find(to, from) < 0) links.push({ from: to, to: from, face: -1 });
  const edges = links.filter(({ from, to }) => from < to);
  const vertices = Array.from({ length: Math.max(...squares.flat()) + 1 }, (_, vertex) => vertex);
  return [
    '#TS0200\ndegree 3',
    ...squares.map((_, face) => `f ${4 * face} 0`),
    ...edges.map((link) => `e ${links.indexOf(link)} 1`),
    ...vertices.map((vertex) => `v ${links.findIndex(({ from }) => from === vertex)} EAST`),
    ...links.map(({ from, to, face }) => {
      const previous = links.findIndex((link) => link.face === face && link.to === from);
      const next = links.findIndex((link) => link.face === face && link.from === to);
      const edge = edges.indexOf(links[find(Math.min(from, to), Math.max(from, to))]);
      const flag = face < 0 ? 3 - squares.filter((corners) => corners.includes(from)).length : 0;
      return `l ${previous} ${next} ${find(to, from)} ${from} ${face} ${edge} ${flag}`;
    }),
    '0g 0 0 0 1',
  ].join('\n');
}

/** Two bilinear squares. The second is written with degree 2 along the strip, and has weights. */
const STRIP_NODES = ['0 0 0 1', '1 0 0 1', '3 0 0 2', '0 1 0 1', '1 1 0 1', '3 1 0 2'];
const STRIP_ROWS = [
  ['1 0 0 0', '0 1 0 0', '0 0 1 0', '0 0 0 1'],
  ['1 0.5 0 0 0 0', '0 0.5 1 0 0 0', '0 0 0 1 0.5 0', '0 0 0 0 0.5 1'],
];

export const STRIP_IGA = `type plane
nodeN 6
elemN 2
${STRIP_NODES.map((node) => `node ${node}`).join('\n')}
belem 4 1 1
0 1 3 4
${STRIP_ROWS[0].join('\n')}
belem 4 2 1
1 2 4 5
${STRIP_ROWS[1].join('\n')}
`;

export const STRIP_BEXT = `B E X T 2.0
$# a strip
1 6 2 8 1
${STRIP_NODES.join('\n')}
2
1 1 4 4 1 1
1 1 4 4 2 1
1 2 4 5
1 2 3 4
2 3 5 6
5 6 7 8
2 0
4 4
4 6
${STRIP_ROWS.flat().join('\n').replace('1 0.5 0 0 0 0', '1 0.5 0 0 0\n0')}
`;

const stripRows = (k: number) =>
  JSON.stringify(STRIP_ROWS[k].map((row) => row.split(' ').map(Number)));

export const STRIP_JSON = `{"degree":[1,1],"functions":[{},{},{},{},{},{}],
"elements":[
{"functions":[0,1,3,4],"operator":${stripRows(0)},"points":[[0,0,0,1],[1,0,0,1],[0,1,0,1],[1,1,0,1]]},
{"degree":[2,1],"functions":[1,2,4,5],"operator":${stripRows(1)},"points":${JSON.stringify(
  [0, 1].flatMap((y) => [
    [1, y, 0, 1],
    [3.5 / 1.5, y, 0, 1.5],
    [3, y, 0, 2],
  ]),
)}}
]}
`;

export const CLEAN_FILES = {
  document: JSON.stringify(
    { title: 'a quarter annulus', ...RING, refined: [[[0, 1, 0, 1]]] },
    undefined,
    1,
  ),
  GeoPDEs: RING_GEOPDES,
  'G+Smo': RING_GISMO,
  GoTools: RING_G2,
  IGES: RING_IGES,
  tsm: PATCH_TSM,
};
