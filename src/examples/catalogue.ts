// The page imports this list, so it must not pull in the kernel.
const ENTRIES = [
  {
    id: 'welcome',
    title: 'A first T-spline',
    description: 'A bicubic surface with a few T-junctions, refined twice around its summit.',
  },
  {
    id: 'knots',
    title: 'Uneven knots',
    description: 'A flat biquadratic grid whose cells are equal in index space and in no other.',
  },
  {
    id: 'anchors-vertices',
    title: 'Anchors at vertices',
    description: 'Degrees 3 and 3: each function belongs to a vertex.',
  },
  {
    id: 'anchors-cells',
    title: 'Anchors in cells',
    description: 'Degrees 2 and 2: each function belongs to a cell.',
  },
  {
    id: 'anchors-horizontal',
    title: 'Anchors on horizontal edges',
    description: 'Degrees 2 and 3: each function belongs to a horizontal edge.',
  },
  {
    id: 'anchors-vertical',
    title: 'Anchors on vertical edges',
    description: 'Degrees 3 and 2: each function belongs to a vertical edge.',
  },
  {
    id: 'near-miss',
    title: 'A near miss',
    description: 'Two extensions that just avoid each other. One more edge makes a violation.',
  },
  {
    id: 'violation',
    title: 'An unsuitable mesh',
    description: 'Extensions cross, and the functions no longer sum to 1.',
  },
  {
    id: 'elements',
    title: 'Bézier elements',
    description: 'A small bicubic T-mesh whose face extensions cut cells into elements.',
  },
  {
    id: 'hierarchy',
    title: 'Three nested levels',
    description: 'A biquadratic grid, refined in a box and again in a box inside that one.',
  },
  {
    id: 'local-crease',
    title: 'A crease that fades out',
    description: 'Partial lines on a triple knot: sharp at one side and smooth at the other.',
  },
  {
    id: 'quarter-annulus',
    title: 'Quarter annulus',
    description: 'Exact circular arcs, with a Poisson problem whose solution is known.',
  },
  {
    id: 'hull',
    title: 'Container ship hull',
    description: 'One bicubic T-spline of 75 control points, shown with its mirror image.',
  },
  {
    id: 'hull-refined',
    title: 'The hull, refined',
    description: 'The same surface on five levels: a rectangle, then three times along a curve.',
  },
  {
    id: 'deep-corner',
    title: 'Sixteen levels',
    description: 'Each level halves the one before around one corner. Keep zooming in.',
  },
  {
    id: 'mixed-degree',
    title: 'Degrees 5 and 4',
    description: 'A rational shell of high, unequal degrees, with T-junctions and two levels.',
  },
  {
    id: 'tube',
    title: 'A tube',
    description: 'One patch joined to itself, with a boss of level-2 detail across the seam.',
  },
  {
    id: 'torus',
    title: 'A torus',
    description:
      'Joined to itself both ways, with a reaction-diffusion problem whose solution is known.',
  },
  {
    id: 'star',
    title: 'A five-patch star',
    description: 'Five patches round one corner, refined towards it across all five joins.',
  },
  {
    id: 'whole-hull',
    title: 'The whole hull',
    description: 'Port and starboard as two T-splines, joined along stern, keel and stem.',
  },
  {
    id: 'plate-with-hole',
    title: 'Plate with a hole',
    description:
      'A quarter of it in two patches, under tension. The stress at the hole is three times the load.',
  },
  {
    id: 'thick-ring',
    title: 'Thick ring',
    description: 'A quarter ring under inner pressure, whose stresses are known.',
  },
  {
    id: 'cook',
    title: "Cook's membrane",
    description: 'A tapered panel in shear. The middle of its loaded side rises by 23.96.',
  },
  {
    id: 'bracket',
    title: 'L-shaped bracket',
    description: 'Three patches whose stress is infinite at the inner corner. Refinement finds it.',
  },
  {
    id: 'cylinder',
    title: 'A cylinder',
    description: 'Diffusion on a curved surface, with a known solution.',
  },
  {
    id: 'sphere',
    title: 'A sphere',
    description: 'A closed surface with two poles. A reaction term fixes the solution.',
  },
] as const;

export type ExampleId = (typeof ENTRIES)[number]['id'];

export const EXAMPLES: readonly {
  readonly id: ExampleId;
  readonly title: string;
  readonly description: string;
}[] = ENTRIES;

export const SOLVED_EXAMPLES: readonly ExampleId[] = [
  'plate-with-hole',
  'thick-ring',
  'cook',
  'bracket',
  'cylinder',
  'sphere',
];

export const STARTING_SHAPES = ['Plane', 'Cylinder', 'Sphere', 'Torus', 'Hull'] as const;
export type StartingShape = (typeof STARTING_SHAPES)[number];

export function titleOf(id: ExampleId): string {
  return EXAMPLES.find((example) => example.id === id)!.title;
}
