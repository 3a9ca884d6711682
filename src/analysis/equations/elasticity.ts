// -div σ = force in the plane, with σ = λ (div u) I + 2μ ε(u).
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { BoundaryCondition, ElasticProblem } from '../../kernel/document/problem';
import type { Body, BoundaryEdge } from '../domain/boundary';
import { checkPlanar } from '../domain/space';
import type { Sampler } from '../element/elementMap';
import { substitute } from '../formula/differentiate';
import { combine, COORDINATE_NAMES } from '../formula/expression';
import { formulaOf, pointName, readFormula, type Formula } from '../formula/formula';
import { parseFormula } from '../formula/parse';
import {
  gradientOf,
  unseenConduction,
  valuesOf,
  type Setting,
  type SideCondition,
  type WeakForm,
} from './weakForm';

/** From here on a material counts as nearly incompressible. */
const LOCKING_RATIO = 0.49;
/** λ and μ, with x for Young's modulus and y for Poisson's ratio. */
const LAME = {
  'plane-stress': ['x*y/(1 - y^2)', 'x/(2 + 2*y)'],
  'plane-strain': ['x*y/((1 + y)*(1 - 2*y))', 'x/(2 + 2*y)'],
};
const LOCKING = {
  'plane-stress': 'Plane stress bears that well; in plane strain it would cause locking.',
  'plane-strain':
    'Expect locking: displacements that are too small, and stresses that oscillate. A higher degree and a finer mesh lessen it.',
};

export function elasticity(problem: ElasticProblem, { space, warn }: Setting): WeakForm {
  checkPlanar(space, 'Plane elasticity');
  const { state = 'plane-stress' } = problem;
  const young = readFormula("Young's modulus", problem.young);
  const poisson = readFormula('Poisson ratio', problem.poisson);
  const force = vectorOf('force', problem.force ?? ['0', '0']);
  const lame = LAME[state].map((text) =>
    formulaOf('stiffness', substitute(parseFormula(text), [young.expression, poisson.expression])),
  );
  const [lambdaSlope, muSlope] = lame.map(gradientOf);
  const parts = [...lame, young, poisson].map(valuesOf);
  /** λ, μ, Young's modulus and Poisson's ratio. */
  const material: Sampler = (map, out) => {
    for (let part = 2; part < 4; part++) parts[part](map, [out[part]]);
    for (let k = 0; k < map.pointCount; k++) {
      const [modulus, ratio] = [out[2][k], out[3][k]];
      if (!(modulus > 0)) throw outOfRange("Young's modulus", modulus, map.pointAt(k), 'above 0');
      if (!(ratio > -1 && ratio < 0.5))
        throw outOfRange('The Poisson ratio', ratio, map.pointAt(k), 'above -1 and below 0.5');
    }
    if (out[3].some((ratio) => ratio >= LOCKING_RATIO))
      warn(
        `The material is nearly incompressible: its Poisson ratio reaches ${LOCKING_RATIO}. ${LOCKING[state]}`,
      );
    for (let part = 0; part < 2; part++) parts[part](map, [out[part]]);
  };

  const flux: WeakForm['flux'] = (map, u, out) => {
    // prettier-ignore
    const lambda = map.sample(material)[0], mu = map.sample(material)[1],
      uxx = u[0].gradient[0], uxy = u[0].gradient[1], uyx = u[1].gradient[0], uyy = u[1].gradient[1],
      xx = out[0][0], xy = out[0][1], yx = out[1][0], yy = out[1][1];
    for (let k = 0; k < map.pointCount; k++) {
      const pressure = lambda[k] * (uxx[k] + uyy[k]);
      xx[k] = pressure + 2 * mu[k] * uxx[k];
      yy[k] = pressure + 2 * mu[k] * uyy[k];
      xy[k] = yx[k] = mu[k] * (uxy[k] + uyx[k]);
    }
  };

  return {
    components: 2,
    isSymmetric: true,
    flux,
    divergence: (map, u, out) => {
      const [lambda, mu] = map.sample(material);
      const [byLambda, byMu] = [map.sample(lambdaSlope), map.sample(muSlope)];
      for (let i = 0; i < 2; i++) {
        for (let k = 0; k < map.pointCount; k++) {
          let sum = mu[k] * u[i].laplacian[k];
          for (let j = 0; j < 2; j++) {
            sum += (lambda[k] + mu[k]) * map.secondDerivative(u[j], i, j, k);
            sum += byLambda[i][k] * u[j].gradient[j][k];
            sum += byMu[j][k] * (u[i].gradient[j][k] + u[j].gradient[i][k]);
          }
          out[i][k] = sum;
        }
      }
    },
    lower: (_, __, out) => out.forEach((component) => component.fill(0)),
    source: force.map(valuesOf),

    sideCondition,
    checkHeld: (body, held) => checkHeld(body, held, 1e-9 * space.size),

    conductance: (map) => 2 * map.mean(map.sample(material)[1]),
    unseenFlux: (unseen, element) =>
      unseenConduction(unseen(lame[0]) + 2 * unseen(lame[1]), element) +
      element.size * (unseen(force[0]) + unseen(force[1])),
    exact: problem.exact && vectorOf('exact displacement', problem.exact),
    stresses: (map, u, [xx, yy, xy, vonMises]) => {
      // prettier-ignore
      flux(map, u, [[xx, xy], [xy, yy]]);
      const ratios = map.sample(material)[3];
      for (let k = 0; k < map.pointCount; k++) {
        const zz = state === 'plane-strain' ? ratios[k] * (xx[k] + yy[k]) : 0;
        const differences = (xx[k] - yy[k]) ** 2 + (yy[k] - zz) ** 2 + (zz - xx[k]) ** 2;
        vonMises[k] = Math.sqrt(differences / 2 + 3 * xy[k] ** 2);
      }
    },
  };
}

function vectorOf(label: string, texts: readonly (string | null)[]): Formula[] {
  return texts.map((text, d) =>
    readFormula(`${COORDINATE_NAMES[d]} component of the ${label}`, text ?? '0'),
  );
}

function outOfRange(name: string, value: number, point: number[], range: string): HastsError {
  return new HastsError(
    `${name} is ${formatNumber(value)} at ${pointName(point)}; it must be ${range}.`,
  );
}

function sideCondition(entry: BoundaryCondition | undefined, place: string): SideCondition {
  const { kind = 'traction', value = ['0', '0'] } = entry ?? {};
  const label = `${kind} on ${place}`;
  if (typeof value === 'string') {
    const formula = formulaOf(label, combine('*', -1, readFormula(label, value).expression));
    return [0, 1].map((alongNormal) => ({ kind: 'flux', formula, alongNormal }));
  }
  return vectorOf(label, value).map((formula, d) => ({
    kind: kind === 'displacement' && value[d] !== null ? 'value' : 'flux',
    formula,
  }));
}

function checkHeld(
  { name }: Body,
  held: readonly (readonly BoundaryEdge[])[],
  rounding: number,
): void {
  // A turn about (a, b) moves no point of the line y = b in x, and none of x = a in y.
  const levers = held.map((edges, d) =>
    edges.flatMap(({ points }) => points.map((point) => point[1 - d])),
  );
  const motions = levers.flatMap((own, d) =>
    own.length > 0 ? [] : `translate in ${COORDINATE_NAMES[d]}`,
  );
  if (levers.every((own) => own.every((lever) => Math.abs(lever - own[0]) <= rounding))) {
    motions.push(
      motions.length > 0 ? 'rotate' : `rotate about ${pointName([levers[1][0], levers[0][0]])}`,
    );
  }
  if (motions.length === 0) return;
  throw new HastsError(
    `The body can still move rigidly: ${name} is free to ${new Intl.ListFormat('en-GB').format(motions)}. Prescribe the displacement on more of its sides.`,
  );
}
