import {
  BufferAttribute,
  DynamicDrawUsage,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  Mesh,
} from 'three';
import { CLEAR, SHAPES, type Colour, type Marker, type Stroke } from '../../drawing/painter';
import type { Pair } from '../../kernel/common/axis';
import type { Repaintable } from './flatPainter';
import { shapeMaterial } from './shapeMaterial';

const QUAD = new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0]);

/** A painter that gathers any number of shapes into one draw call. */
export class ShapeBatch implements Repaintable {
  readonly finest = 5;
  readonly mesh = new Mesh(new InstancedBufferGeometry(), shapeMaterial());
  private ends = new Float32Array();
  private forms = new Float32Array();
  /** Big-endian, so that the bytes of a colour are red, green, blue and opacity. */
  private fills = new DataView(new ArrayBuffer(0));
  private outlines = new DataView(new ArrayBuffer(0));
  private count = 0;
  private pixelRatio = 1;
  private weight = 1;

  constructor(order: number) {
    this.mesh.frustumCulled = false;
    this.mesh.renderOrder = order;
    this.allocate(256);
  }

  /** Replaces the shapes with those that `paint` gives this painter. */
  repaint(size: Pair<number>, pixelRatio: number, weight: number, paint: () => void): void {
    this.weight = weight;
    const { uniforms } = this.mesh.material;
    uniforms.viewSize.value.set(...size);
    uniforms.pixelRatio.value = this.pixelRatio = pixelRatio;
    this.count = 0;
    paint();
    const { geometry } = this.mesh;
    geometry.instanceCount = this.count;
    for (const attribute of Object.values(geometry.attributes)) {
      if (!(attribute instanceof InstancedBufferAttribute)) continue;
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, Math.max(1, this.count) * attribute.itemSize);
      attribute.needsUpdate = true;
    }
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }

  rect(
    left: number,
    top: number,
    right: number,
    bottom: number,
    fill: Colour,
    outline: Colour,
  ): void {
    this.add(left, top, right, bottom, 0, (0.5 * this.weight) / this.pixelRatio, 0, fill, outline);
  }

  line(x0: number, y0: number, x1: number, y1: number, { colour, width, dashed }: Stroke): void {
    this.add(x0, y0, x1, y1, 1, (this.weight * width) / 2, dashed ? 1 : 0, colour, CLEAR);
  }

  marker(x: number, y: number, { shape, radius, fill, outline }: Marker): void {
    this.add(x, y, x, y, 2 + SHAPES.indexOf(shape), radius, 0, fill, outline);
  }

  /** To the middle of a device pixel, where a hairline is sharp. */
  private snap(pixel: number): number {
    return (Math.floor(pixel * this.pixelRatio) + 0.5) / this.pixelRatio;
  }

  private add(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    kind: number,
    size: number,
    dashed: number,
    fill: Colour,
    outline: Colour,
  ): void {
    if (4 * this.count === this.ends.length) this.allocate(2 * this.count);
    const { ends, forms } = this;
    const at = this.count++;
    ends[4 * at] = this.snap(x0);
    ends[4 * at + 1] = this.snap(y0);
    ends[4 * at + 2] = this.snap(x1);
    ends[4 * at + 3] = this.snap(y1);
    forms[3 * at] = kind;
    forms[3 * at + 1] = size;
    forms[3 * at + 2] = dashed;
    this.fills.setUint32(4 * at, fill);
    this.outlines.setUint32(4 * at, outline);
  }

  /** A buffer cannot grow, so the geometry is replaced, and the old one's buffers are freed. */
  private allocate(capacity: number): void {
    const geometry = new InstancedBufferGeometry();
    geometry.instanceCount = 0;
    geometry.setAttribute('position', new BufferAttribute(QUAD, 3));
    const carry = <T extends Float32Array | Uint8Array>(
      name: string,
      array: T,
      width: number,
      old: ArrayLike<number>,
    ): T => {
      array.set(old);
      geometry.setAttribute(
        name,
        new InstancedBufferAttribute(array, width, array instanceof Uint8Array).setUsage(
          DynamicDrawUsage,
        ),
      );
      return array;
    };
    const colours = (name: string, old: DataView): DataView<ArrayBuffer> =>
      new DataView(carry(name, new Uint8Array(4 * capacity), 4, new Uint8Array(old.buffer)).buffer);
    this.ends = carry('ends', new Float32Array(4 * capacity), 4, this.ends);
    this.forms = carry('form', new Float32Array(3 * capacity), 3, this.forms);
    this.fills = colours('fill', this.fills);
    this.outlines = colours('outline', this.outlines);
    this.mesh.geometry.dispose();
    this.mesh.geometry = geometry;
  }
}
