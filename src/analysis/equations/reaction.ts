// Advection and diffusion, with reaction times φ added to the left side.
import type { ScalarProblem } from '../../kernel/document/problem';
import { enclose } from '../formula/enclose';
import { readFormula } from '../formula/formula';
import { largest } from '../formula/intervals';
import { advectionDiffusion } from './advectionDiffusion';
import { valuesOf, type Setting, type WeakForm } from './weakForm';

export function reaction(problem: ScalarProblem, setting: Setting): WeakForm {
  const base = advectionDiffusion(problem, setting);
  const rate = readFormula('reaction', problem.reaction!);
  const range = enclose(rate.expression, { box: setting.bounds });
  if (largest(range) === 0) return base;
  const rates = valuesOf(rate);
  return {
    ...base,
    isSymmetric: base.isSymmetric && range.low >= 0,
    lower: (map, u, out) => {
      base.lower(map, u, out);
      const [values] = map.sample(rates);
      for (let k = 0; k < values.length; k++) out[0][k] += values[k] * u[0].value[k];
    },
    // The reaction itself fixes the constant.
    checkHeld: () => undefined,
    conductance: (map, size) =>
      base.conductance(map, size) + size * size * map.mean(map.sample(rates)[0].map(Math.abs)),
    unseenFlux: (unseen, element) =>
      base.unseenFlux(unseen, element) + element.size * element.value * unseen(rate),
  };
}
