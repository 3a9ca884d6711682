// STEP text, written out here without the product's writers.
import { RING } from './fixtures';

export function stepFile(...parts: string[]) {
  return `ISO-10303-21;\nHEADER;\nFILE_NAME('#9 = ; it''s text');\nENDSEC;\nDATA;\n${parts.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
}

const points = RING.controlPoints!;

/** The quarter annulus, as surface #10 on the points #1 to #6. */
export const RING_SURFACE = `${points.map(([x, y, z], k) => `#${k + 1}=CARTESIAN_POINT('',(${x}.,${y}.,${z}.));`).join('\n')}
#10 = ( BOUNDED_SURFACE() B_SPLINE_SURFACE(1,2,((#1,#3,#5) /* a quarter; #7 = */
,(#2,#4,#6)),.UNSPECIFIED.,.F.,.F.,.F.) B_SPLINE_SURFACE_WITH_KNOTS((2,2),(3,3),(0.,1.),(0.,1.E0),
.UNSPECIFIED.) GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE(((1.,${points[2][3]},1.),
(1.,${points[2][3]},1.))) REPRESENTATION_ITEM('') SURFACE() );`;

/** Context #90 is in millimetres and #91 in inches. Frame #99 is the world's. */
export const CONTEXTS = `#90=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#95))
GLOBAL_UNIT_ASSIGNED_CONTEXT((#92)) REPRESENTATION_CONTEXT('',''));
#91=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#93)) REPRESENTATION_CONTEXT('',''));
#92=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#93=(CONVERSION_BASED_UNIT('INCH',#94) LENGTH_UNIT() NAMED_UNIT(*));
#94=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#92);
#95=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-3),#92,'','');
#98=CARTESIAN_POINT('',(0.,0.,0.));
#99=AXIS2_PLACEMENT_3D('',#98,$,$);`;

/** Face #20 on the ring. Its edges are lines and circles, from radius 2 to this one. */
export function ringFace(radius = 5) {
  const corners = [
    [2, 0],
    [radius, 0],
    [0, radius],
    [0, 2],
  ];
  const curves = [
    "LINE('',#1,$)",
    `CIRCLE('',#99,${radius})`,
    "LINE('',#5,$)",
    "CIRCLE('',#99,2.)",
  ];
  const edges = corners.map(
    ([x, y], k) => `#3${k}=ORIENTED_EDGE('',*,*,#4${k},.T.);
#4${k}=EDGE_CURVE('',#5${k},#5${(k + 1) % 4},#7${k},${k === 3 ? '.F.' : '.T.'});
#5${k}=VERTEX_POINT('',#6${k});
#6${k}=CARTESIAN_POINT('',(${x},${y},0.));
#7${k}=${curves[k]};`,
  );
  return `#20=ADVANCED_FACE('Stra\\X2\\00DF\\X0\\e',(#21),#10,.T.);
#21=FACE_OUTER_BOUND('',#22,.T.);
#22=EDGE_LOOP('',(#30,#31,#32,#33));
${edges.join('\n')}`;
}

/** Representation #80, of these faces. */
export function shellOf(faces = '#20', context = '#90') {
  return `#80=MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',(#99,#81),${context});
#81=SHELL_BASED_SURFACE_MODEL('',(#82));
#82=OPEN_SHELL('',(${faces}));`;
}

export const RING_STEP = stepFile(RING_SURFACE, ringFace(), shellOf(), CONTEXTS);
