import {
  Brush,
  ChartSpline,
  Crosshair,
  CirclePlus,
  Eraser,
  Hand,
  LassoSelect,
  SquareDashedMousePointer,
  Grid2x2Plus,
  MousePointer2,
  MousePointerClick,
  MoveHorizontal,
  PenLine,
  Ruler,
  Spline,
  SquareDashed,
  type LucideIcon,
} from 'lucide-react';
import type { Mode } from '../editor/modes';
import type { ToolName } from '../editor/view';
import { drawTool } from './draw';
import { eraseTool } from './erase';
import { knotTool } from './knot';
import { brushTool, clickTool, curveTool, rectangleTool } from './marking';
import { lineTool, probeTool } from './probing';
import { resizeTool } from './resize';
import { selectTool } from './select';
import { splitTool } from './split';
import type { Tool } from './tool';

interface ToolEntry {
  readonly label: string;
  readonly hint: string;
  readonly icon: LucideIcon;
  readonly shortcut: string;
  /** Absent: in every mode. */
  readonly mode?: Mode;
  readonly tool: Tool;
}

export const TOOLS: Record<ToolName, ToolEntry> = {
  select: {
    label: 'Select',
    hint: 'Click an anchor, an element or a violation. Drag to pan, scroll to zoom.',
    icon: MousePointer2,
    shortcut: 'V',
    tool: selectTool,
  },
  draw: {
    label: 'Draw a segment',
    hint: 'Drag across cells to draw a segment. It snaps to lines and midpoints.',
    icon: PenLine,
    shortcut: 'D',
    mode: 'mesh',
    tool: drawTool,
  },
  split: {
    label: 'Split a cell',
    hint: 'Click a cell to split it at its middle.',
    icon: Grid2x2Plus,
    shortcut: 'S',
    mode: 'mesh',
    tool: splitTool,
  },
  resize: {
    label: 'Lengthen or shorten',
    hint: 'Drag the end of a segment, or click a T-junction to add one bay.',
    icon: MoveHorizontal,
    shortcut: 'L',
    mode: 'mesh',
    tool: resizeTool,
  },
  erase: {
    label: 'Erase',
    hint: 'Click an edge, or drag along a line, to erase it.',
    icon: Eraser,
    shortcut: 'E',
    mode: 'mesh',
    tool: eraseTool,
  },
  knot: {
    label: 'Move a knot',
    hint: 'Drag a knot line, or click it to type its value and multiplicity.',
    icon: Ruler,
    shortcut: 'K',
    mode: 'mesh',
    tool: knotTool,
  },
  click: {
    label: 'Mark by click',
    hint: 'Click an element to mark it.',
    icon: MousePointerClick,
    shortcut: 'C',
    mode: 'refine',
    tool: clickTool,
  },
  brush: {
    label: 'Mark by brush',
    hint: 'Paint over elements to mark them.',
    icon: Brush,
    shortcut: 'B',
    mode: 'refine',
    tool: brushTool,
  },
  rectangle: {
    label: 'Mark by rectangle',
    hint: 'Drag a rectangle to mark the elements whose centres it holds.',
    icon: SquareDashed,
    shortcut: 'R',
    mode: 'refine',
    tool: rectangleTool,
  },
  curve: {
    label: 'Mark by curve',
    hint: 'Draw a curve to mark the elements that it meets.',
    icon: Spline,
    shortcut: 'U',
    mode: 'refine',
    tool: curveTool,
  },
  probe: {
    label: 'Probe',
    hint: 'Click in either view to read the solution there.',
    icon: Crosshair,
    shortcut: 'Q',
    mode: 'solve',
    tool: probeTool,
  },
  line: {
    label: 'Plot along a line',
    hint: 'Click its two ends in either view, or drag here.',
    icon: ChartSpline,
    shortcut: 'Y',
    mode: 'solve',
    tool: lineTool,
  },
  box: {
    label: 'Select by box',
    hint: 'Drag a box round handles. Shift adds, Ctrl takes away. Alt-drag turns the view.',
    icon: SquareDashedMousePointer,
    shortcut: 'Shift+B',
    mode: 'shape',
    tool: selectTool,
  },
  lasso: {
    label: 'Select by lasso',
    hint: 'Draw round handles. Shift adds, Ctrl takes away. Alt-drag turns the view.',
    icon: LassoSelect,
    shortcut: 'Shift+L',
    mode: 'shape',
    tool: selectTool,
  },
  pull: {
    label: 'Pull the surface',
    hint: 'Take hold of the surface anywhere and pull. Drag beside it to turn the view.',
    icon: Hand,
    shortcut: 'Shift+G',
    mode: 'shape',
    tool: selectTool,
  },
  detail: {
    label: 'Add detail here',
    hint: 'Click the surface where you want finer handles.',
    icon: CirclePlus,
    shortcut: 'Shift+D',
    mode: 'shape',
    tool: selectTool,
  },
};

export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[];

/** Above the scene, where the tool's own hint does not apply. */
export const SCENE_HINTS = {
  plain: 'Drag to turn, right-drag to pan, scroll to zoom.',
  net: 'Click a control point, then drag its arrows.',
  marking: 'Mark on the surface too. Alt-drag turns it, right-drag pans.',
  handles:
    'Click or drag a handle; Shift-drag for a box. Drag elsewhere to turn, right-drag to pan.',
};
