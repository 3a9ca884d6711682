import { ShaderMaterial, Vector3 } from 'three';
import { channelsOf, type Colour } from '../../../drawing/painter';
import type { Palette } from '../../../drawing/palette';
import { SINKING } from '../tools/choosing';

/** The second number of `look` is the sum of these. */
export const [DETAILED, HOVERED] = [1, 2];

const VERTEX = /* glsl */ `
  attribute float spacing;
  // How far the handle follows the choice (-1: hidden), and its flags.
  attribute vec2 look;
  uniform float height;
  uniform float pixelRatio;
  varying vec2 vLook;
  varying float vRoom;
  varying float vSize;

  void main() {
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    vRoom = 0.5 * height * spacing * projectionMatrix[1][1] / (projectionMatrix * seen).w;
    float lift = ${SINKING} * spacing;
    seen.xyz += isOrthographic ? vec3(0.0, 0.0, lift) : -seen.xyz * min(0.2, lift / length(seen.xyz));
    gl_Position = projectionMatrix * seen;
    vLook = look;
    // Dots shrink where they crowd, so that they do not run into each other.
    vSize = clamp(0.45 * vRoom, 3.5, 9.0) + (look.x == 1.0 ? 2.5 : 0.0) + (look.y >= ${HOVERED}.0 ? 4.0 : 0.0);
    gl_PointSize = vSize * pixelRatio;
  }
`;

const FRAGMENT = /* glsl */ `
  uniform vec3 ink;
  uniform vec3 paper;
  uniform vec3 accent;
  uniform vec3 selection;
  uniform bool areDots;
  uniform bool isBehind;
  varying vec2 vLook;
  varying float vRoom;
  varying float vSize;

  void main() {
    if (vLook.x < 0.0) discard;
    float dimming = isBehind ? mix(areDots ? 0.3 : 0.22, 0.55, vLook.x) : 1.0;
    if (!areDots) {
      float strength = mix(0.2, 0.65, smoothstep(4.0, 24.0, vRoom));
      gl_FragColor = vec4(mix(accent, selection, vLook.x), dimming * mix(strength, 1.0, vLook.x));
      return;
    }
    float inside = vSize * (0.5 - length(gl_PointCoord - 0.5));
    vec3 fill = mix(mod(vLook.y, 2.0) == ${DETAILED}.0 ? accent : paper, selection, vLook.x);
    float rim = vLook.x > 0.0 ? 1.2 : 1.6;
    gl_FragColor = vec4(mix(vLook.x > 0.5 ? vec3(0.11, 0.14, 0.19) : ink, fill, clamp(inside - rim + 0.5, 0.0, 1.0)), dimming * clamp(1.5 * inside, 0.0, 1.0));
  }
`;

function vectorOf(colour: Colour): Vector3 {
  return new Vector3(...channelsOf(colour)).divideScalar(255);
}

/** One of the four passes: dots or lines, in front of the surface or showing through it. */
export class HandleMaterial extends ShaderMaterial {
  constructor(
    readonly areDots: boolean,
    readonly isBehind: boolean,
  ) {
    super({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      transparent: true,
      depthWrite: false,
      depthTest: !isBehind,
    });
  }

  show(palette: Palette, height: number, pixelRatio: number): void {
    const values = {
      ...{ height, pixelRatio, areDots: this.areDots, isBehind: this.isBehind },
      ink: vectorOf(palette.ink),
      paper: vectorOf(palette.background),
      accent: vectorOf(palette.accent),
      selection: vectorOf(palette.selection),
    };
    for (const [name, value] of Object.entries(values))
      (this.uniforms[name] ??= { value }).value = value;
  }
}
