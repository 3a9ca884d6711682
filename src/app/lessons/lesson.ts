import type { ExampleId } from '../../examples/catalogue';
import type { Step } from '../../exercises/exercise';
import type { Allowed } from '../../exercises/permissions';
import type { AnyDocument } from '../../kernel/document/document';

/** It may name an example in place of its document. */
export type LessonStep = Omit<Step, 'document'> & { readonly document: ExampleId | AnyDocument };

/** An exercise that comes with the studio. */
export interface Lesson {
  /** Part of the lesson's link, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** The name of a file in the gallery. */
  readonly picture: ExampleId | 'skew-flow';
  readonly steps: readonly LessonStep[];
}

export const tex = String.raw;

/** What each lesson adds to what the ones before it have shown. */
function adding(before: Allowed, { panels = [], layers = [] }: Partial<Allowed>): Allowed {
  return {
    tools: [],
    panels: [...before.panels, ...panels],
    layers: [...before.layers, ...layers],
  };
}

export const GRID: Allowed = {
  tools: [],
  panels: ['support', 'knots', 'surface', 'scene'],
  layers: ['regions', 'mesh', 'anchors'],
};
export const T_MESH = adding(GRID, { layers: ['junctions'] });
export const SUITABILITY = adding(T_MESH, {
  panels: ['verdict'],
  layers: ['extensions', 'violations'],
});
export const ELEMENTS = adding(SUITABILITY, { panels: ['operator'], layers: ['elements'] });
export const LEVELS = adding(ELEMENTS, { panels: ['status'], layers: ['greville'] });
