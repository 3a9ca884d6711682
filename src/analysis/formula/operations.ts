/** An operator or function of the formula language. */
interface Operation {
  readonly apply: (a: number, b: number, c: number) => number;
  /** One formula for each argument: the derivative by it, with x and y for the first two. */
  readonly partials: readonly string[];
}

const comparison = (holds: (a: number, b: number) => boolean): Operation => ({
  // An undefined operand must not pass for "false".
  apply: (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b))),
  partials: ['0', '0'],
});

/** Zero beats infinity, and what is undefined. */
export const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

const atLeast = comparison((a, b) => a >= b);
const logarithm: Operation = { apply: Math.log, partials: ['1/x'] };

export const FUNCTIONS: Readonly<Record<string, Operation>> = {
  sin: { apply: Math.sin, partials: ['cos(x)'] },
  cos: { apply: Math.cos, partials: ['-sin(x)'] },
  tan: { apply: Math.tan, partials: ['1/cos(x)^2'] },
  asin: { apply: Math.asin, partials: ['1/sqrt(1-x^2)'] },
  acos: { apply: Math.acos, partials: ['-1/sqrt(1-x^2)'] },
  atan: { apply: Math.atan, partials: ['1/(1+x^2)'] },
  atan2: { apply: Math.atan2, partials: ['y/(x^2+y^2)', '-x/(x^2+y^2)'] },
  sinh: { apply: Math.sinh, partials: ['cosh(x)'] },
  cosh: { apply: Math.cosh, partials: ['sinh(x)'] },
  tanh: { apply: Math.tanh, partials: ['1-tanh(x)^2'] },
  exp: { apply: Math.exp, partials: ['exp(x)'] },
  log: logarithm,
  ln: logarithm,
  log10: { apply: Math.log10, partials: ['1/(x*log(10))'] },
  sqrt: { apply: Math.sqrt, partials: ['0.5/sqrt(x)'] },
  hypot: { apply: (a, b) => Math.hypot(a, b), partials: ['x/hypot(x,y)', 'y/hypot(x,y)'] },
  abs: { apply: Math.abs, partials: ['sign(x)'] },
  sign: { apply: Math.sign, partials: ['0'] },
  floor: { apply: Math.floor, partials: ['0'] },
  ceil: { apply: Math.ceil, partials: ['0'] },
  min: { apply: (a, b) => Math.min(a, b), partials: ['x<=y', 'x>y'] },
  max: { apply: (a, b) => Math.max(a, b), partials: ['x>=y', 'x<y'] },
  step: { apply: (a) => atLeast.apply(a, 0, 0), partials: ['0'] },
  if: {
    apply: (test, yes, no) => (Number.isNaN(test) ? NaN : test !== 0 ? yes : no),
    partials: ['0', 'if(x,1,0)', 'if(x,0,1)'],
  },
};

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...FUNCTIONS,
  '+': { apply: (a, b) => a + b, partials: ['1', '1'] },
  '-': { apply: (a, b) => a - b, partials: ['1', '-1'] },
  '*': { apply: (a, b) => a * b, partials: ['y', 'x'] },
  '/': { apply: (a, b) => a / b, partials: ['1/y', '-x/y^2'] },
  '^': { apply: (a, b) => (b === 2 ? a * a : a ** b), partials: ['y*x^(y-1)', 'x^y*log(x)'] },
  // The chain rule's product. Zero beats the undefined slope of a branch that is not taken.
  chain: { apply: product, partials: ['y', 'x'] },
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': atLeast,
};
