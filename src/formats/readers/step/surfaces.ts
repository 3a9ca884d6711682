import { perAxis } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { unitOfLength } from '../../../kernel/common/units';
import { nurbsDocument, type Nurbs } from '../nurbs';
import { checkPlacementCount, placed, placedNet, scaling, type Matrix } from '../placement';
import {
  outcomeOf,
  surfaceName,
  tally,
  within,
  type FoundSurface,
  type Reader,
  type Warn,
} from '../reader';
import { TRIMMING_DROPPED } from '../trimming';
import { itemsOf, placesIn } from './assembly';
import { isSplineSurface, nurbsOf, outlineOf } from './geometry';
import { Instance, StepFile } from './instances';
import { lengthsOf, type Lengths } from './lengths';

const FACE = /^(ADVANCED_FACE|FACE_SURFACE)$/;
const REPRESENTATION = /^(?!CONTEXT_DEPENDENT)\w*SHAPE_REPRESENTATION$/;
/** What holds faces or surfaces. */
const CONTAINER =
  /_BREP$|^BREP_WITH_VOIDS$|_SURFACE_MODEL$|_SHELL$|^CONNECTED_FACE_SET$|^GEOMETRIC_(CURVE_)?SET$|^ORIENTED_FACE$/;
/** Surfaces that are a part of another, their first attribute after the name. */
const PART_OF_SURFACE = /^(RECTANGULAR_TRIMMED|CURVE_BOUNDED)_SURFACE$/;
const OTHER_SHAPE = /SURFACE|^PLANE$|CURVE$|^(POLYLINE|CIRCLE|LINE)$|TESSELLATED|TRIANGULATED/;

export const stepReader: Reader = {
  format: 'STEP',
  recognises: (head) =>
    /^\s*ISO-10303-21\s*;/i.test(head) || /^[ \t]*ISO-10303-21[ \t]*;/im.test(head),
  read: (text, warn) => {
    const instances = [...new StepFile(text).byId.values()].filter((own) => isSound(own));
    const representations = instances.filter((own) => own.is(REPRESENTATION));
    const shapes = shapesOf(instances, representations);
    const lengths = lengthsFinder(instances, warn);
    const { unit, resolution } = lengths(shapes.values().next().value);
    const scaleOf = (representation?: Instance): number =>
      unit ? (lengths(representation).unit ?? unit) / unit : 1;
    const placesOf = placesIn(instances, representations, scaleOf);
    const common = {
      units: unit ? unitOfLength(unit) : undefined,
      resolution: unit && resolution ? resolution / unit : undefined,
    };
    if (unit && !common.units)
      warn(`The file's unit, of ${unit} m, is not one that a document can name.`);

    const surfaces: FoundSurface[] = [];
    const others: string[] = [];
    for (const [shape, representation] of shapes) {
      const basis = outcomeOf(() => layersOf(shape).at(-1)!);
      if (basis instanceof Instance && !isSplineSurface(basis)) {
        others.push(`${basis.types.join(' ')} ${shape.is(FACE) ? 'face' : 'item'}`);
        continue;
      }
      const scale = scaleOf(representation);
      if (scale !== 1)
        warn("The file's parts differ in unit; all are rescaled to that of the first.");
      for (const place of representation ? placesOf(representation) : [[]]) {
        checkPlacementCount(surfaces.length + 1);
        const matrices = scale === 1 ? place : [scaling(scale), ...place];
        surfaces.push(foundSurface(shape, surfaces.length + 1, matrices, common));
      }
    }
    const leftOut = tally(others);
    if (surfaces.length === 0) {
      throw new HastsError(
        `The file has no B-spline surface${leftOut && `, only ${leftOut}. Convert its faces to NURBS before exporting`}.`,
      );
    }
    if (leftOut) warn(`Only B-spline surfaces are read, not the file's ${leftOut}.`);
    return { surfaces, resolution: common.resolution };
  },
};

/** An instance of several parts that cannot be parsed has no type. It is refused where it is used. */
function isSound(instance: Instance): boolean {
  return !(outcomeOf(() => instance.types) instanceof HastsError);
}

/** The faces, and the surfaces and curves that stand alone, each with its representation. */
function shapesOf(
  instances: readonly Instance[],
  representations: readonly Instance[],
): Map<Instance, Instance | undefined> {
  const shapes = new Map<Instance, Instance | undefined>();
  const seen = new Set<Instance>();
  const visit = (item: Instance, representation?: Instance): void => {
    if (seen.has(item)) return;
    seen.add(item);
    if (isSound(item) && item.is(CONTAINER)) {
      const held = item
        .attributes('MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'CONNECTED_FACE_SET')
        .flat();
      for (const inner of held) if (inner instanceof Instance) visit(inner, representation);
    } else if (!isSound(item) || item.is(FACE) || item.is(OTHER_SHAPE)) {
      shapes.set(item, representation);
    }
  };
  // Annotations name single faces again, so a face belongs first to where its shell is.
  for (const isWanted of [(item: Instance) => isSound(item) && item.is(CONTAINER), () => true]) {
    for (const own of representations)
      for (const item of itemsOf(own).filter(isWanted)) visit(item, own);
  }
  for (const face of instances.filter((own) => own.is(FACE))) visit(face);
  if (shapes.size === 0) for (const surface of instances.filter(isSplineSurface)) visit(surface);
  return shapes;
}

/** A shape without a representation has the lengths of the file's first context with units. */
function lengthsFinder(
  instances: readonly Instance[],
  warn: Warn,
): (representation?: Instance) => Lengths {
  const fallback = instances.find((own) => own.is('GLOBAL_UNIT_ASSIGNED_CONTEXT'));
  return (representation) => {
    const lengths = outcomeOf(() => {
      const context = representation?.follow(2, 'REPRESENTATION') ?? fallback;
      return context ? lengthsOf(context) : {};
    });
    if (!(lengths instanceof HastsError)) return lengths;
    warn(`The file's unit cannot be read. ${lengths.message}`);
    return {};
  };
}

/** From a face or a bounded surface down to the surface that carries it. */
function layersOf(shape: Instance): Instance[] {
  const layers = [
    shape.is(FACE) ? shape.follow(2, 'REPRESENTATION_ITEM', 'FACE', 'FACE_SURFACE') : shape,
  ];
  for (let top = layers[0]; top.is(PART_OF_SURFACE); layers.push((top = top.follow(1)))) {
    if (layers.length > 8) shape.refuse('its surface is a part of itself');
  }
  return layers;
}

function foundSurface(
  shape: Instance,
  number: number,
  matrices: readonly Matrix[],
  common: Pick<Nurbs, 'units' | 'resolution'>,
): FoundSurface {
  const label = outcomeOf(() => shape.attributes('REPRESENTATION_ITEM')[0]);
  const name = surfaceName(number, typeof label === 'string' && label !== 'NONE' ? label : '');
  const build = (warn: Warn): unknown => {
    const layers = layersOf(shape);
    const nurbs = nurbsOf(layers.at(-1)!);
    if (layers.some((layer) => layer.is('CURVE_BOUNDED_SURFACE'))) warn(TRIMMING_DROPPED);
    const rectangle = layers.find((layer) => layer.is('RECTANGULAR_TRIMMED_SURFACE'));
    const ends = rectangle?.numbers(rectangle.attributes().slice(2, 6));
    const range =
      ends &&
      perAxis((axis) => {
        const own = ends.slice(2 * axis, 2 * axis + 2);
        return [Math.min(...own), Math.max(...own)] as const;
      });
    const boundary: Nurbs['boundary'] = shape.is(FACE)
      ? () =>
          outlineOf(shape).map((edge) => ({
            isParametric: false,
            points: edge.map((point) => placed(point, matrices)),
          }))
      : undefined;
    return nurbsDocument(
      { ...nurbs, ...common, points: placedNet(nurbs.points, matrices), range, boundary },
      warn,
    );
  };
  return { name, build: (warn) => within(name, () => build(warn)) };
}
