import { CustomBlending, DoubleSide, OneFactor, ShaderMaterial, Vector2 } from 'three';

// `form` is (kind, size, dashed). Kinds: 0 rectangle, 1 line, then 2 + the marker's place in SHAPES.
const VERTEX = /* glsl */ `
  uniform vec2 viewSize;
  attribute vec4 ends;
  attribute vec3 form;
  attribute vec4 fill;
  attribute vec4 outline;
  varying vec2 vLocal;
  flat varying vec2 vHalf;
  flat varying vec3 vForm;
  flat varying vec4 vFill;
  flat varying vec4 vOutline;

  void main() {
    vec2 span = ends.zw - ends.xy;
    bool isLine = form.x == 1.0;
    vec2 along = isLine && length(span) > 0.0 ? normalize(span) : vec2(1.0, 0.0);
    vHalf = isLine ? vec2(length(span) / 2.0, 0.0) : abs(span) / 2.0;
    vLocal = position.xy * (vHalf + form.y + (form.x == 0.0 ? 0.0 : 1.5));
    vec2 pixel = (ends.xy + ends.zw) / 2.0 + along * vLocal.x + vec2(-along.y, along.x) * vLocal.y;
    gl_Position = vec4(vec2(2.0, -2.0) * pixel / viewSize + vec2(-1.0, 1.0), 0.0, 1.0);
    vForm = form;
    vFill = fill;
    vOutline = outline;
  }
`;

const FRAGMENT = /* glsl */ `
  uniform float pixelRatio;
  varying vec2 vLocal;
  flat varying vec2 vHalf;
  flat varying vec3 vForm;
  flat varying vec4 vFill;
  flat varying vec4 vOutline;

  float cover(float distance) {
    return clamp(0.5 - distance * pixelRatio, 0.0, 1.0);
  }

  float markerDistance(vec2 p, float kind, float radius) {
    if (kind == 2.0) return length(p) - radius;
    if (kind == 3.0) return max(p.x, p.y) - 0.85 * radius;
    if (kind == 4.0) return (p.x + p.y - radius) * 0.7071;
    return length(p - min(p.x + p.y, 1.2 * radius) / 2.0) - 0.13 * radius;
  }

  void main() {
    vec2 p = abs(vLocal);
    float inside = 1.0;
    float edge = 0.0;
    if (vForm.x == 0.0) {
      edge = step(-vForm.y, max(p.x - vHalf.x, p.y - vHalf.y));
    } else if (vForm.x == 1.0) {
      inside = cover(length(vec2(max(p.x - vHalf.x, 0.0), p.y)) - vForm.y);
      if (vForm.z > 0.0) inside *= step(mod(vLocal.x + vHalf.x, 9.0), 5.5);
    } else {
      float distance = markerDistance(p, vForm.x, vForm.y);
      inside = cover(distance);
      edge = cover(abs(distance) - 0.65);
    }
    vec4 under = vec4(vFill.rgb, 1.0) * vFill.a * inside;
    vec4 over = vec4(vOutline.rgb, 1.0) * vOutline.a * edge;
    gl_FragColor = over + under * (1.0 - over.a);
  }
`;

/** Draws each instance as a rectangle, a line or a marker, measured in pixels and smoothed by its distance function. */
export function shapeMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    uniforms: { viewSize: { value: new Vector2(1, 1) }, pixelRatio: { value: 1 } },
    transparent: true,
    blending: CustomBlending,
    blendSrc: OneFactor,
    depthTest: false,
    side: DoubleSide,
    forceSinglePass: true,
  });
}
