import type { ComponentType } from 'react';
import { Fairness } from './Fairness';
import { FitPoints } from './FitPoints';
import type { LayerProps } from './layer';
import { BezierNet, ControlNet, GraphFrame, NewPoints } from './NetLayers';
import { Readings, SideConditions } from './SolveLayers';
import { SHAPE_LAYERS } from './shapeLayers';
import { SurfaceLayer } from './SurfaceLayer';
import { TargetShape } from './TargetShape';

/** All that is drawn in the scene. Each layer decides for itself whether it shows. */
export const SCENE_LAYERS: readonly ComponentType<LayerProps>[] = [
  SurfaceLayer,
  Fairness,
  GraphFrame,
  ControlNet,
  NewPoints,
  BezierNet,
  TargetShape,
  FitPoints,
  SideConditions,
  Readings,
  ...SHAPE_LAYERS,
];
