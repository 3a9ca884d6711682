import { areaOf, centreOf } from '../common/box';
import type { Model } from '../document/model';
import { termsOfDetails } from '../document/patch';
import { Hierarchy } from '../hierarchy/hierarchy';
import { JoinedHierarchy } from '../hierarchy/joinedHierarchy';
import { holdTerms } from '../space/holdShape';
import { withKnotLines } from '../tmesh/knotLines';
import { matchKnots } from '../tmesh/matchSides';
import { onKnots, type Details } from './carryDetails';
import { fieldsOf, onSurface, settle } from './settle';

/** Writes details into level 1, whose mesh gets the lines that it needs for them. Returns the patches that changed. */
export function absorbDetails(
  bare: Model,
  details: Details,
): { model: Model; patches: Set<number> } {
  const meshes = bare.patches.map(({ mesh }) => mesh);
  const sources = bare.patches.map(({ net, mesh }, patch) => {
    if (details[patch].length === 0) return [net];
    const own = details[patch].map((detail) => onKnots(detail, mesh));
    meshes[patch] = withKnotLines(
      mesh,
      own.map(({ knots }) => [knots.s, knots.t]),
    );
    return [net, termsOfDetails(own)];
  });
  const drawn = [...sources.keys()].filter((patch) => sources[patch].length > 1);
  const changed = [...drawn, ...matchKnots(meshes, bare.joins, drawn).keys()];
  const shaped = settle(meshes, bare.joins, changed, (patch, mesh) =>
    onSurface(holdTerms(sources[patch], mesh)),
  );
  const model = bare.withPatches(({ index, fields }) =>
    shaped.has(index)
      ? {
          ...fieldsOf(fields, shaped.get(index)),
          ...(drawn.includes(index) && { refined: undefined }),
        }
      : undefined,
  );

  // The old boxes would refine again what has now become fine on level 1.
  const hierarchies = model.patches.map((patch) => {
    if (!drawn.includes(patch.index)) return patch.hierarchyAlone();
    const old = bare.patches[patch.index].hierarchy;
    return new Hierarchy(patch.sequence, (level, element) => {
      const box = patch.sequence.level(level).box(element);
      const there = old.locate(centreOf(box));
      return (
        there.level > 0 && areaOf(box) > 2 * areaOf(old.sequence.level(there.level).box(there.id))
      );
    });
  });
  return {
    model: model.withHierarchies(new JoinedHierarchy(model.levels, hierarchies)),
    patches: new Set(shaped.keys()),
  };
}
