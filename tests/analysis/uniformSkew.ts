/** The last of five uniform steps on `skew`. `npm run bench -- skew-uniform` solves them again. */
export const UNIFORM_SKEW = [
  { degree: 2, functions: 99_076, distance: 0.04553051 },
  { degree: 3, functions: 121_161, distance: 0.04021257 },
];
