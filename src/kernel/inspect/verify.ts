import type { BezierMesh, PlacedMesh } from '../bezier/bezierMesh';
import { overlaps } from '../common/box';
import { formatNumber } from '../common/words';
import type { Model } from '../document/model';
import { checkBasisRank } from './checks/basisRank';
import {
  forEachElement,
  roundingIn,
  skipped,
  type Check,
  type EdgeListener,
  type Finding,
  type Progress,
} from './checks/check';
import { checkContinuity } from './checks/continuity';
import { checkElementRank } from './checks/elementRank';
import { checkFolds } from './checks/folds';
import { checkGaps } from './checks/gaps';
import { checkNesting } from './checks/nesting';
import {
  checkBlendingSum,
  checkSigns,
  checkSum,
  checkTruncatedSum,
} from './checks/partitionOfUnity';
import { checkRepeats, checkRowsByKnots, checkUnused, checkZeroRows } from './checks/rows';
import { checkExtractedSurface, checkSurfaceUnchanged } from './checks/surface';

export type { Check };

export interface VerifyListeners {
  /** `share` is that of all checks. To stop, throw from here. */
  readonly onProgress?: (name: string, share: number) => void;
  /** Its faces name elements by their positions in the mesh, not in the file. */
  readonly onEdge?: EdgeListener;
}

/** Checks any valid model, suitable or not. `reference` is the document as it was opened. */
export function verifyModel(
  model: Model,
  reference?: Model,
  listeners: VerifyListeners = {},
): Check[] {
  const [plain, truncated] = [model.bezierMesh('hierarchical'), model.bezierMesh('truncated')];
  const chosen = model.basis === 'truncated' ? truncated : plain;
  return runChecks(plain, listeners, {
    'Partition of unity, level 1': (progress) => checkLevelOne(model, plain, progress),
    'Partition of unity, truncated basis': (progress) =>
      model.isSuitable
        ? checkTruncatedSum(truncated, progress)
        : skipped('A mesh that is not suitable has no truncated basis.'),
    'Rank on each element': (progress) => checkElementRank(plain, true, progress),
    'Rank and condition of the basis': (progress) => checkBasisRank(plain, true, progress, chosen),
    'Nesting of the levels': (progress) => checkNesting(model, plain, progress),
    'Continuity across edges': (progress) => checkContinuity(chosen, progress, listeners.onEdge),
    'Extracted surface': (progress) => checkExtractedSurface(model, plain, progress),
    'Surface unchanged': (progress) => checkSurfaceUnchanged(model, plain, reference, progress),
  });
}

/** Checks an extraction with no model behind it. The checks that best place a fault come first. */
export function verifyMesh(given: BezierMesh, listeners: VerifyListeners = {}): Check[] {
  const mesh = withoutNeedlessAllowance(given);
  const isPlain = mesh.basis === 'hierarchical';
  const { coefficient } = roundingIn(mesh);
  const allowance =
    coefficient > 1e-12
      ? ` The file's digits leave each coefficient uncertain by ${formatNumber(coefficient, 1)}.`
      : '';
  return runChecks(mesh, listeners, {
    'Functions listed twice': (progress) => checkRepeats(mesh, progress),
    'Partition of unity': (progress) => {
      const finding = checkSum(mesh, progress);
      return { ...finding, detail: finding.detail + allowance };
    },
    'Rows and knots': (progress) => checkRowsByKnots(mesh, isPlain, progress),
    'Negative values': (progress) => checkSigns(mesh, progress),
    'Rows of zeros': (progress) => checkZeroRows(mesh, progress),
    'Continuity across edges': (progress) => checkContinuity(mesh, progress, listeners.onEdge),
    'Gaps in the surface': (progress) => checkGaps(mesh, progress),
    'Folded elements': (progress) => checkFolds(mesh, progress),
    'Unused functions': (progress) => checkUnused(mesh, progress),
    'Rank on each element': (progress) => checkElementRank(mesh, isPlain, progress),
    'Rank and condition of the basis': (progress) => checkBasisRank(mesh, isPlain, progress),
  });
}

/**
 * Short numbers such as 0.185 may be exact. Rounding shows all over a file, so one that needs its
 * allowance on no element, or on just one, gets none: that one has a fault.
 */
function withoutNeedlessAllowance(mesh: BezierMesh): BezierMesh {
  const { coefficient, parameter, point } = roundingIn(mesh);
  if (coefficient + parameter === 0) return mesh;
  const strict = Object.create(mesh, {
    rounding: { value: { coefficient: 0, point } },
  }) as BezierMesh;
  const bySum = checkSum(strict).elements ?? [];
  if (bySum.length > 1) return mesh;
  const { size } = new Set([
    ...bySum,
    ...(checkRowsByKnots(strict, mesh.basis === 'hierarchical').elements ?? []),
  ]);
  return size === 1 || (size === 0 && checkContinuity(strict).outcome !== 'failed') ? strict : mesh;
}

function runChecks(
  mesh: BezierMesh,
  { onProgress }: VerifyListeners,
  checks: Record<string, (progress?: Progress) => Finding>,
): Check[] {
  const entries = Object.entries(checks);
  return entries.map(([name, check], k) => {
    const finding = check(
      onProgress && ((share) => onProgress(name, (k + share) / entries.length)),
    );
    if (!finding.elements?.length) return { name, ...finding };
    const hasPatches = Boolean(mesh.element(0).patch || mesh.element(mesh.elementCount - 1).patch);
    const { box, patch = 0 } = mesh.element(finding.elements[0]);
    const positions = filePositions(mesh);
    return {
      name,
      ...finding,
      elements: finding.elements.map((position) => positions[position]),
      ...(box && { place: box }),
      ...(hasPatches && { patch: patch + 1 }),
    };
  });
}

/** For each element, its position in a file. */
export function filePositions(mesh: BezierMesh): Int32Array {
  const order = mesh.fileOrder?.();
  const positions = new Int32Array(mesh.elementCount);
  for (let k = 0; k < positions.length; k++) positions[order?.[k] ?? k] = k;
  return positions;
}

function checkLevelOne(model: Model, mesh: PlacedMesh, progress?: Progress): Finding {
  if (!model.isSuitable) return checkBlendingSum(mesh, progress);
  const coarse = model
    .withPatches(() => ({ refined: undefined, details: undefined }))
    .bezierMesh('hierarchical');
  const finding = checkBlendingSum(coarse, progress);
  if (!finding.elements) return finding;
  // The elements to name are the active ones.
  const places = finding.elements.map((position) => ({
    ...coarse.element(position),
    found: [] as number[],
  }));
  forEachElement(mesh, undefined, ({ patch, box }, position) =>
    places.find((place) => place.patch === patch && overlaps(place.box, box))?.found.push(position),
  );
  return { ...finding, elements: places.map(({ found }) => found[0]) };
}
