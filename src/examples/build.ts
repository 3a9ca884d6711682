import type { HastsDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { refineModel } from '../kernel/changes/refine';
import { EXAMPLES, type ExampleId } from './catalogue';
import { deepCorner, localCrease, mixedDegree, quarterAnnulus, welcome } from './gallery';
import { hull } from './hull';
import { HULL_STUDY } from './hullStudy';
import { anchors, elements, nearMiss, nestedBoxes, unevenKnots, violation } from './lessons';

function refinedHull(): HastsDocument {
  return HULL_STUDY.reduce(
    (model, { region, rings }) => refineModel(model, region, { rings }).model,
    new Model(hull()),
  ).document as HastsDocument;
}

const BUILDERS: Record<ExampleId, () => HastsDocument> = {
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
};

export function exampleDocument(id: ExampleId): HastsDocument {
  const { title } = EXAMPLES.find((example) => example.id === id)!;
  return { ...BUILDERS[id](), title };
}
