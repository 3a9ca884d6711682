import { refineModel } from '../kernel/changes/refine';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { titleOf, type ExampleId } from './catalogue';
import { deepCorner, localCrease, mixedDegree, quarterAnnulus } from './gallery';
import { hull } from './hull';
import { HULL_STUDY } from './hullStudy';
import { anchors, elements, nearMiss, nestedBoxes, unevenKnots, violation } from './lessons';
import { bracket, cook, cylinder, plateWithHole, sphere, thickRing, torus } from './solved';
import { welcome } from './welcome';
import { star, tube, wholeHull } from './wholeModels';

function refinedHull(): AnyDocument {
  return HULL_STUDY.reduce(
    (model, { region, rings }) => refineModel(model, region, { rings }).model,
    new Model(hull()),
  ).document;
}

const BUILDERS: Record<ExampleId, () => AnyDocument> = {
  welcome,
  knots: unevenKnots,
  'anchors-vertices': () => anchors([3, 3]),
  'anchors-cells': () => anchors([2, 2]),
  'anchors-horizontal': () => anchors([2, 3]),
  'anchors-vertical': () => anchors([3, 2]),
  'near-miss': nearMiss,
  violation,
  elements,
  hierarchy: nestedBoxes,
  'local-crease': localCrease,
  'quarter-annulus': quarterAnnulus,
  hull,
  'hull-refined': refinedHull,
  'deep-corner': deepCorner,
  'mixed-degree': mixedDegree,
  tube,
  torus: () => torus(),
  star,
  'whole-hull': wholeHull,
  'plate-with-hole': () => plateWithHole(),
  'thick-ring': () => thickRing(),
  cook: () => cook(),
  bracket,
  cylinder,
  sphere,
};

export function exampleDocument(id: ExampleId): AnyDocument {
  return { ...BUILDERS[id](), title: titleOf(id) };
}
