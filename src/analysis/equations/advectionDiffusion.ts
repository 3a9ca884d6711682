// velocity · grad φ - div(diffusivity grad φ) = source, stabilized by SUPG.
import { HastsError } from '../../kernel/common/errors';
import type { ScalarProblem } from '../../kernel/document/problem';
import type { Sampler } from '../element/elementMap';
import { COORDINATE_NAMES } from '../formula/expression';
import { pointName, readFormula } from '../formula/formula';
import { gradientOf, unseenConduction, valuesOf, type Setting, type WeakForm } from './weakForm';

/** coth(Pe) - 1/Pe. Near 0 the two terms cancel, so the series is used there. */
export function upwinding(peclet: number): number {
  if (peclet > 0.05) return 1 / Math.tanh(peclet) - 1 / peclet;
  const square = peclet * peclet;
  return peclet * (1 / 3 - square * (1 / 45 - square * (2 / 945 - square / 4725)));
}

export function advectionDiffusion(problem: ScalarProblem, { space }: Setting): WeakForm {
  const diffusivity = readFormula('diffusivity', problem.diffusivity);
  const source = readFormula('source', problem.source ?? '0');
  const velocity = (problem.velocity ?? [])
    .map((text, d) => readFormula(`velocity's ${COORDINATE_NAMES[d]} component`, text))
    .slice(0, space.dimension);
  const flows = velocity.some(({ expression }) => expression !== 0);

  const [anyKappa, kappaSlope] = [valuesOf(diffusivity), gradientOf(diffusivity)];
  const kappa: Sampler = (map, out) => {
    anyKappa(map, out);
    for (let k = 0; k < map.pointCount; k++) {
      if (out[0][k] < 0)
        throw new HastsError(`The diffusivity is negative at ${pointName(map.pointAt(k))}.`);
    }
  };
  const parts = velocity.map(valuesOf);
  /** The velocity along the surface, and its length. */
  const flow: Sampler = (map, out) => {
    out[2].fill(0);
    parts.forEach((part, d) => part(map, [out[d]]));
    map.makeTangent(out);
    for (let k = 0; k < map.pointCount; k++) out[3][k] = Math.sqrt(map.dot(out, out, k));
  };
  const upwind: Sampler = (map, out) => {
    const [u, kappas] = [map.sample(flow), map.sample(kappa)[0]];
    for (let k = 0; k < map.pointCount; k++) {
      // How many elements the flow passes in unit time; its length along the flow is |u| over this.
      const rate = Math.max(
        Math.abs(map.dot(u, map.gradients[0], k)),
        Math.abs(map.dot(u, map.gradients[1], k)),
      );
      // A formula may give -0, which would turn an infinite Péclet number round.
      const tau =
        rate && upwinding((u[3][k] * u[3][k]) / (2 * rate * Math.abs(kappas[k]))) / (2 * rate);
      for (let d = 0; d < 3; d++) out[d][k] = tau * u[d][k];
      out[3][k] = tau;
    }
  };

  return {
    components: 1,
    isSymmetric: !flows,
    flux: (map, u, out) => {
      const kappas = map.sample(kappa)[0];
      for (let d = 0; d < map.dimension; d++) {
        const [flux, slope] = [out[0][d], u[0].gradient[d]];
        for (let k = 0; k < kappas.length; k++) flux[k] = kappas[k] * slope[k];
      }
    },
    divergence: (map, u, out) => {
      const [kappas, laplacian, sum] = [map.sample(kappa)[0], u[0].laplacian, out[0]];
      map.writeDots(map.sample(kappaSlope), u[0].gradient, sum);
      for (let k = 0; k < kappas.length; k++) sum[k] += kappas[k] * laplacian[k];
    },
    lower: (map, u, out) =>
      flows ? map.writeDots(map.sample(flow), u[0].gradient, out[0]) : out[0].fill(0),
    source: [valuesOf(source)],
    upwind: flows ? upwind : undefined,

    sideCondition: (entry, place) => {
      const kind = entry?.kind === 'dirichlet' ? 'value' : 'flux';
      return [{ kind, formula: readFormula(`${kind} on ${place}`, String(entry?.value ?? 0)) }];
    },
    checkHeld: ({ name, edges }, [held]) => {
      if (held.length > 0) return;
      throw new HastsError(
        edges.every(({ isCollapsed }) => isCollapsed)
          ? `Nothing fixes the constant in the solution: ${name} is a closed surface, with no side to give a value on. Add a reaction term.`
          : `Any constant could be added to the solution, as ${name} has no Dirichlet side. Give the value on at least one side, or add a reaction term.`,
      );
    },

    conductance: (map, size) =>
      map.mean(map.sample(kappa)[0]) + (flows ? size * map.mean(map.sample(flow)[3]) : 0),
    unseenFlux: (unseen, element) =>
      unseenConduction(unseen(diffusivity), element) +
      element.size *
        velocity.reduce((sum, part) => sum + element.slope * unseen(part), unseen(source)),
    exact: problem.exact?.trim() ? [readFormula('exact solution', problem.exact)] : undefined,
  };
}
