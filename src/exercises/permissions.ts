// What a step may allow. Whatever it does not name is off, so a tool of a later release is too.
import type { Change } from '../kernel/changes/change';
import type { Region } from '../kernel/hierarchy/marking';
import type { StepView } from './exercise';

/** A label, and the mode that it is found in, if only one. */
type Entry = readonly [label: string, mode?: string];

export const PERMISSIONS = {
  tools: {
    resize: ['Lengthen or shorten', 'mesh'],
    draw: ['Draw a segment', 'mesh'],
    split: ['Split a cell', 'mesh'],
    erase: ['Erase', 'mesh'],
    knot: ['Move and repeat knots', 'mesh'],
    degree: ['Change the degree', 'mesh'],
    repair: ['Repair', 'mesh'],
    patches: ['Join and split patches', 'mesh'],
    points: ['Move control points'],
    shape: ['Shape by handles', 'shape'],
    mirror: ['Set a mirror plane', 'shape'],
    click: ['Mark by click', 'refine'],
    brush: ['Mark by brush', 'refine'],
    rectangle: ['Mark by rectangle', 'refine'],
    curve: ['Mark by curve', 'refine'],
    everywhere: ['Mark all elements', 'refine'],
    truncate: ['Choose the basis', 'basis'],
    solve: ['Run the analysis', 'solve'],
    export: ['Save, export and share'],
  },
  panels: {
    verdict: ['Suitability'],
    support: ["A function's support"],
    knots: ["A function's knots"],
    status: ['Levels, and what is active'],
    operator: ['Extraction operators'],
    surface: ['The scene view'],
    scene: ['Graphs of the functions'],
    document: ['Document and editing', 'mesh'],
    browser: ['Level browser', 'basis'],
    cut: ['Cut along a line', 'basis'],
    checks: ['Checks', 'basis'],
    marking: ['Method of refinement', 'refine'],
    fairness: ['Fairness', 'shape'],
    study: ['The hull study', 'refine'],
  },
  layers: {
    regions: ['Grey regions'],
    elements: ['Bézier elements'],
    mesh: ['Mesh'],
    extensions: ['Extensions'],
    junctions: ['T-junctions'],
    violations: ['Violations'],
    anchors: ['Anchors'],
    greville: ['Greville points'],
  },
} as const satisfies Record<string, Record<string, Entry>>;

export type Group = keyof typeof PERMISSIONS;
export const GROUPS = Object.keys(PERMISSIONS) as Group[];
export type Allowed = { readonly [Name in Group]: readonly (keyof (typeof PERMISSIONS)[Name])[] };
export type Permission = Allowed[Group][number];

export function entriesOf(group: Group): [Permission, Entry][] {
  return Object.entries(PERMISSIONS[group]) as [Permission, Entry][];
}

export interface Rules {
  readonly allowed: Allowed;
  readonly view?: StepView;
}

/** The modes that a step starts in or has a use for. */
export function modesOf({ allowed, view }: Rules): Set<string> {
  const modes = GROUPS.flatMap((group) =>
    entriesOf(group).flatMap(([name, [, mode]]) =>
      mode && (allowed[group] as Permission[]).includes(name) ? mode : [],
    ),
  );
  return new Set([view?.mode ?? 'mesh', ...modes]);
}

type Has = (...names: Permission[]) => boolean;

function canMark(region: Region, has: Has): boolean {
  switch (region.kind) {
    case 'all':
      return has('everywhere');
    case 'several':
      return region.regions.every((own) => canMark(own, has));
    case 'curve':
      return region.points.length > 1 ? has('curve') : has('click', 'rectangle', 'curve');
    default:
      return has(region.kind === 'box' ? 'rectangle' : 'brush');
  }
}

/** Without the panel that changes them, the method and its settings are the step's own. */
function keepsSettings(change: Change, view: StepView): boolean {
  const { method = 'hierarchical', widens = true, rings = 0, graded = 0 } = view;
  if (change.kind === 'coarsen') return method === 'coarsen' && (change.graded ?? 0) === graded;
  if (change.kind === 'singleLevel')
    return (method === 'singleLevel' || method === 'compare') && change.rings === rings;
  if (change.kind !== 'refine' || (change.settings.rings ?? 0) !== rings) return false;
  const { widen = false, graded: own = 0 } = change.settings;
  if (method === 'compare') return !widen && own === 0;
  return method === 'hierarchical' && widen === widens && own === graded;
}

function canSet(name: string, has: Has): boolean {
  if (name === 'basis') return has('truncate');
  // A run of the analysis hands over its refinement.
  if (name === 'refined') return has('solve');
  return ['title', 'mirrored', 'name', 'hidden'].includes(name) && has('document', 'patches');
}

/** The studio asks this before each change, and a replay asks it again. */
export function permits({ allowed, view = {} }: Rules, change: Change): boolean {
  const names: readonly Permission[] = [...allowed.tools, ...allowed.panels];
  const has: Has = (...wanted) => wanted.some((name) => names.includes(name));
  switch (change.kind) {
    case 'edit': {
      const { kind } = change.edit;
      if (kind === 'degree') return has('degree');
      const tool = kind === 'moveKnot' || kind === 'multiplicity' ? 'knot' : kind;
      return has(tool) && (has('document') || change.lengthen === (view.lengthens ?? true));
    }
    case 'refine':
    case 'singleLevel':
    case 'coarsen':
      return canMark(change.region, has) && (has('marking') || keepsSettings(change, view));
    case 'unrefine':
      return has('marking');
    case 'repair':
      return has('repair');
    case 'elevate':
      return has('degree');
    case 'join':
    case 'joinMeeting':
    case 'unjoin':
    case 'splitPatch':
    case 'deletePatch':
    case 'showAll':
    case 'joinMirrorImage':
      return has('patches');
    case 'point':
      return has('points', 'shape');
    case 'moveHandles':
    case 'flatten':
    case 'smooth':
    case 'pull':
    case 'addDetail':
    case 'clearDetails':
      return has('shape');
    case 'symmetry':
      return has('mirror');
    case 'fields':
      return Object.keys(change.fields).every((name) => canSet(name, has));
    default:
      return false;
  }
}
