import { DoubleSide, ShaderMaterial, Vector2, Vector3, type Texture } from 'three';
import { channelsOf, type Colour } from '../../drawing/painter';
import type { Palette } from '../../drawing/palette';
import type { Pair } from '../../kernel/common/axis';
import { UNIT_BOX, type Box } from '../../kernel/common/box';
import { LIMITS } from '../../kernel/common/limits';
import { anchorOf, MOST_ANCHORS, type Anchor } from '../../worker/anchors';
import { TREE_TEXTURE_WIDTH } from '../../worker/treeTexture';

const STOPS = 7;
/** Enough for the parts of a function round any usual corner. */
const MOST_SELECTED = 12;

// Loops and variable indices are slow without a graphics card.
const RAMP_STEPS = Array.from(
  { length: STOPS - 1 },
  (_, k) => ` + clamp(share - ${k}.0, 0.0, 1.0) * (ramp[${k + 1}] - ramp[${k}])`,
);

const SHARED = /* glsl */ `
  varying vec3 vNormal;
  varying vec3 vToEye;
  varying float vLight;
  varying vec3 vSampled;
  varying vec2 vLocal;
  flat varying int vNode;
  const vec3 LIGHT = normalize(vec3(-0.5, 0.7, 0.5));

  float lightOn(vec3 facing, vec3 toEye) {
    return 0.3 * dot(facing, LIGHT) + 0.22 * dot(facing, toEye);
  }
`;

const VERTEX = /* glsl */ `
  ${SHARED}
  attribute vec3 sampled;
  attribute vec3 cell;

  void main() {
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    vNormal = normalMatrix * normal;
    vToEye = isOrthographic ? vec3(0.0, 0.0, 1.0) : -seen.xyz;
    vLight = lightOn(normalize(vNormal), normalize(vToEye));
    vSampled = sampled;
    vLocal = cell.yz;
    vNode = int(cell.x + 0.5);
    gl_Position = projectionMatrix * seen;
  }
`;

const FRAGMENT = /* glsl */ `
  ${SHARED}
  uniform highp sampler2D tree;
  uniform vec3 ramp[${STOPS}];
  uniform vec2 range;
  uniform bool byValue;
  uniform bool isLit;
  uniform float weight;
  uniform float edgeStrength;
  uniform float stripes;
  uniform bool areStripesUpright;
  uniform vec4 selected[${MOST_SELECTED}];
  uniform int selectedPatches[${MOST_SELECTED}];
  uniform int selectedCount;
  uniform vec4 anchoredSides[${MOST_ANCHORS}];
  uniform int anchoredPatches[${MOST_ANCHORS}];
  uniform int anchorCount;
  uniform int hoveredPatch;
  uniform int currentPatch;
  uniform vec3 freeColour;
  uniform vec4 hovered;
  uniform vec3 selectionColour;
  uniform vec3 hoverColour;
  const vec3 SHADOW = vec3(0.0, 0.04, 0.14);

  vec4 texel(int at) {
    return texelFetch(tree, ivec2(at & ${TREE_TEXTURE_WIDTH - 1}, at >> ${Math.log2(TREE_TEXTURE_WIDTH)}), 0);
  }

  vec2 perPixel(vec2 value) {
    vec2 x = dFdx(value);
    vec2 y = dFdy(value);
    return max(weight * sqrt(x * x + y * y), 1e-20);
  }

  #ifndef GRAPH
  // The mirror image of a ring of black and white bands round the viewer.
  vec3 zebra() {
    vec3 mirrored = reflect(-normalize(vToEye), normalize(vNormal));
    float phase = stripes * asin(clamp(areStripesUpright ? mirrored.x : mirrored.y, -1.0, 1.0)) / 3.14159;
    float white = clamp(0.5 + (abs(fract(phase) - 0.5) - 0.25) / max(fwidth(phase), 1e-6), 0.0, 1.0);
    return mix(vec3(0.08, 0.09, 0.12), vec3(0.72 + 0.22 * abs(normalize(vNormal).z)), white);
  }
  #endif

  // In pixels, and negative outside the box.
  float depthIn(vec4 box, vec2 perParameter, bool isOnItsPatch) {
    vec2 depth = min(vSampled.xy - box.xz, box.yw - vSampled.xy) * perParameter;
    return isOnItsPatch ? min(depth.x, depth.y) : -1.0;
  }

  // Tints a box and rims it from inside.
  vec3 highlight(vec3 colour, float depth, vec3 tint, float strength) {
    return mix(colour, tint, clamp(depth + 1.0, 0.0, 1.0) * max(strength, clamp(2.6 - depth, 0.0, 1.0)));
  }

  void main() {
    vec2 pixel = perPixel(vLocal);
    vec2 parameterPixel = perPixel(vSampled.xy);
    vec2 local = clamp(vLocal, 0.0, 1.0);
  #ifdef GRAPH
    int onPatch = currentPatch;
    float value = vSampled.z;
  #else
    vec4 node = texel(vNode);
    int place = int(node.w);
    int onPatch = place >> 4;
    // Down the element tree, until a leaf or until elements are too small to see.
    for (int level = 0; level < ${LIMITS.levels} && node.z >= 64.0 && min(pixel.x, pixel.y) < 0.3; level++) {
      int child = 0;
      vec4 box = texel(int(node.y));
      while (child + 1 < int(node.z) >> 6 && (any(lessThan(local, box.xz)) || any(greaterThan(local, box.yw)))) box = texel(int(node.y) + ++child);
      local = clamp((local - box.xz) / (box.yw - box.xz), 0.0, 1.0);
      pixel /= box.yw - box.xz;
      node = texel(int(node.x) + child);
    }
    float value = byValue ? vSampled.z : float(int(node.z) & 63);
  #endif

    float share = clamp((value - range.x) / (range.y - range.x), 0.0, 1.0) * ${STOPS - 1}.0;
    vec3 colour = ramp[0]${RAMP_STEPS.join('')};
  #ifndef GRAPH
    if (stripes > 0.0) colour = zebra();
  #endif

    vec2 lines = clamp(1.0 - min(local, 1.0 - local) / pixel, 0.0, 1.0) * clamp(1.15 - 4.0 * pixel, 0.0, 1.0);
    vec3 ink = dot(colour, vec3(0.3, 0.6, 0.1)) > 0.42 ? vec3(0.05, 0.08, 0.16) : vec3(0.82, 0.88, 1.0);
    colour = mix(colour, ink, edgeStrength * max(lines.x, lines.y));
  #ifndef GRAPH
    vec4 sides = vec4(0.0, 1.0, 0.0, 1.0);
    for (int k = 0; k < anchorCount; k++) if (onPatch == anchoredPatches[k]) sides = anchoredSides[k];
    vec4 toSides = vec4(1.0, -1.0, 1.0, -1.0) * (vSampled.xxyy - sides) / parameterPixel.xxyy;
    vec4 freeRims = clamp(2.8 - toSides, 0.0, 1.0) * vec4(notEqual(ivec4(place) & ivec4(1, 2, 4, 8), ivec4(0)));
    float toRim = min(min(toSides.x, toSides.y), min(toSides.z, toSides.w));
    if (currentPatch >= 0) colour = mix(colour, ink, clamp(1.5 - toRim, 0.0, 1.0) * edgeStrength * clamp(1.0 - 8.0 * max(parameterPixel.x, parameterPixel.y), 0.0, 1.0));
    if (onPatch == currentPatch) colour = mix(colour, hoverColour, clamp(5.0 - toRim, 0.0, 1.0));
    colour = mix(colour, freeColour, max(max(freeRims.x, freeRims.y), max(freeRims.z, freeRims.w)));
  #endif
    vec2 perParameter = 1.0 / parameterPixel;
    float depth = -1.0;
  #if defined(GRAPH) && !defined(SEVERAL_SELECTED)
    depth = depthIn(selected[0], perParameter, selectedCount > 0);
  #else
    for (int k = 0; k < selectedCount; k++) depth = max(depth, depthIn(selected[k], perParameter, onPatch == selectedPatches[k]));
  #endif
    colour = highlight(colour, depth, selectionColour, byValue ? 0.0 : 0.28);
    colour = highlight(colour, depthIn(hovered, perParameter, onPatch == hoveredPatch), hoverColour, 0.0);

  #ifdef GRAPH
    colour *= mix(SHADOW, vec3(1.0), 0.52 + (gl_FrontFacing ? vLight : -vLight));
  #else
    if (isLit) {
      vec3 toEye = normalize(vToEye);
      vec3 facing = normalize(vNormal) * (dot(vNormal, toEye) < 0.0 ? -1.0 : 1.0);
      colour = colour * mix(SHADOW, vec3(1.0), 0.52 + lightOn(facing, toEye)) + 0.05 * pow(max(dot(facing, normalize(LIGHT + toEye)), 0.0), 40.0);
    }
  #endif
    gl_FragColor = vec4(colour, 1.0);
  }
`;

export interface SurfaceLook {
  /** Seven stops, spread evenly over `range`. */
  readonly ramp: readonly Colour[];
  readonly range: Pair<number>;
  /** Otherwise the ramp is over levels. */
  readonly byValue: boolean;
  readonly isLit: boolean;
  readonly edgeStrength: number;
  /** Of values over one patch, with triangles of their own for each element. */
  readonly isGraph?: boolean;
  /** How many zebra stripes, in place of the ramp. */
  readonly stripes?: number;
  readonly areStripesUpright?: boolean;
}

interface PatchBox {
  readonly patch: number;
  readonly box: Box;
}

export interface Highlights {
  readonly selected: readonly PatchBox[];
  readonly hovered?: PatchBox;
  /** The patch that a graph is over, or the one to mark as the mesh view's, or -1. */
  readonly current: number;
  readonly palette: Palette;
}

const NOWHERE: PatchBox = { patch: -1, box: [0, 0, 0, 0] };

function vectorOf(colour: Colour): Vector3 {
  return new Vector3(...channelsOf(colour)).divideScalar(255);
}

/** Shades the surface and draws its elements, which it finds pixel by pixel in the element tree. */
export class SurfaceMaterial extends ShaderMaterial {
  /** Software rendering pays for every branch, taken or not. So a graph, which has the most layers, has its own. */
  constructor(isGraph = false) {
    super({
      defines: { GRAPH: isGraph, SEVERAL_SELECTED: false },
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      side: DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
  }

  show(
    tree: Texture,
    look: SurfaceLook,
    highlights: Highlights,
    weight: number,
    anchors: readonly Anchor[] = [],
  ): void {
    const { hovered = NOWHERE, current, palette } = highlights;
    const drawn = highlights.selected.filter(({ patch }) => !look.isGraph || patch === current);
    // Only a patch that is joined to itself has several parts of a function.
    const hasSeveral = look.isGraph === true && drawn.length > 1;
    if (hasSeveral !== this.defines.SEVERAL_SELECTED) {
      this.defines.SEVERAL_SELECTED = hasSeveral;
      this.needsUpdate = true;
    }
    const selected = Array.from({ length: MOST_SELECTED }, (_, k) => drawn[k] ?? NOWHERE);
    const shifted = ({ patch, box }: PatchBox): number[] =>
      box.map((end, side) => end - anchorOf(anchors, patch)[side >> 1]);
    const anchored = Array.from({ length: MOST_ANCHORS }, (_, k) => anchors[k]?.patch ?? -1);
    const values = {
      stripes: 0,
      ...look,
      tree,
      weight,
      ramp: look.ramp.map(vectorOf),
      range: new Vector2(...look.range),
      selected: selected.flatMap(shifted),
      selectedPatches: selected.map(({ patch }) => patch),
      selectedCount: Math.min(MOST_SELECTED, drawn.length),
      anchoredSides: anchored.flatMap((patch) => shifted({ patch, box: UNIT_BOX })),
      anchoredPatches: anchored,
      anchorCount: anchors.length,
      hovered: shifted(hovered),
      hoveredPatch: hovered.patch,
      currentPatch: current,
      selectionColour: vectorOf(palette.selection),
      hoverColour: vectorOf(palette.accent),
      freeColour: vectorOf(palette.freeSide),
    };
    for (const [name, value] of Object.entries(values))
      (this.uniforms[name] ??= { value }).value = value;
  }
}
