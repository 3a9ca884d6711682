// AssemblyScript: the kernels of src/kernel/sparse/denseKernels.ts and common/matrixProduct.ts, two
// doubles at a time. They round as those do, so results do not depend on which of the two ran.
// Arguments count doubles, and local addresses count bytes.

// prettier-ignore
export function solveStrips(source: usize, down: usize, across: usize, count: usize, depth: usize, triangle: usize, packed: usize): void {
  const strip = 32 * depth;
  for (let first: usize = 0, to = 8 * packed; first < count; first += 4, to += strip) {
    for (let at = to, from = 8 * (source + first * across); at < to + strip; at += 32, from += 8 * down) {
      store<f64>(at, load<f64>(from));
      store<f64>(at, load<f64>(from + 8 * across), 8);
      store<f64>(at, load<f64>(from + 16 * across), 16);
      store<f64>(at, load<f64>(from + 24 * across), 24);
    }
  }
  // Each sum waits for its last term, so two strips go side by side. An odd last one is its own pair.
  for (let first: usize = 0, one = 8 * packed; first < count; first += 8, one += 2 * strip) {
    const gap = first + 4 < count ? strip : 0;
    for (let k: usize = 1; k < depth; k++) {
      const own = one + 32 * k;
      let x0 = v128.load(own), x1 = v128.load(own, 16), y0 = v128.load(own + gap), y1 = v128.load(own + gap, 16);
      for (let at = one, j = 8 * (triangle + k * depth); at < own; at += 32, j += 8) {
        const t = v128.load64_splat(j);
        x0 = f64x2.sub(x0, f64x2.mul(t, v128.load(at)));
        x1 = f64x2.sub(x1, f64x2.mul(t, v128.load(at, 16)));
        y0 = f64x2.sub(y0, f64x2.mul(t, v128.load(at + gap)));
        y1 = f64x2.sub(y1, f64x2.mul(t, v128.load(at + gap, 16)));
      }
      v128.store(own, x0); v128.store(own, x1, 16); v128.store(own + gap, y0); v128.store(own + gap, y1, 16);
    }
  }
}

/** In tiles of 4 x 4, whose sums stay in eight registers. */
// prettier-ignore
export function subtractProduct(left: usize, factors: usize, right: usize, count: usize, depth: usize, target: usize, stride: usize, upperOnly: bool): void {
  const scaled = 8 * (factors + depth), end = scaled + 32 * depth, line = 8 * stride;
  for (let row: usize = 0; row < count; row += 4) {
    for (let at = scaled, from = 8 * (left + row * depth), k = 8 * factors; at < end; at += 32, from += 32, k += 8) {
      const factor = v128.load64_splat(k);
      v128.store(at, f64x2.mul(v128.load(from), factor));
      v128.store(at, f64x2.mul(v128.load(from, 16), factor), 16);
    }
    let column: usize = upperOnly ? row : 0;
    for (let b = 8 * (right + column * depth); column < count; column += 4) {
      let s0 = f64x2.splat(0), s1 = s0, t0 = s0, t1 = s0, u0 = s0, u1 = s0, v0 = s0, v1 = s0;
      let a = scaled;
      do {
        const b0 = v128.load(b), b1 = v128.load(b, 16);
        let x = v128.load64_splat(a);
        s0 = f64x2.add(s0, f64x2.mul(x, b0)); s1 = f64x2.add(s1, f64x2.mul(x, b1));
        x = v128.load64_splat(a, 8);
        t0 = f64x2.add(t0, f64x2.mul(x, b0)); t1 = f64x2.add(t1, f64x2.mul(x, b1));
        x = v128.load64_splat(a, 16);
        u0 = f64x2.add(u0, f64x2.mul(x, b0)); u1 = f64x2.add(u1, f64x2.mul(x, b1));
        x = v128.load64_splat(a, 24);
        v0 = f64x2.add(v0, f64x2.mul(x, b0)); v1 = f64x2.add(v1, f64x2.mul(x, b1));
        a += 32; b += 32;
      } while (a < end);
      const tile = 8 * (target + row * stride + column);
      subtractFour(tile, s0, s1);
      subtractFour(tile + line, t0, t1);
      subtractFour(tile + 2 * line, u0, u1);
      subtractFour(tile + 3 * line, v0, v1);
    }
  }
}

function subtractFour(at: usize, low: v128, high: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), low));
  v128.store(at, f64x2.sub(v128.load(at, 16), high), 16);
}

// prettier-ignore
export function scatter(source: usize, sourceStride: usize, count: usize, places: usize, target: usize, stride: usize, upperOnly: bool): void {
  const list = 8 * places, end = list + 4 * count;
  for (let i: usize = 0; i < count; i++) {
    const row = 8 * (target + load<u32>(list + 4 * i) * stride), first = upperOnly ? i : 0;
    for (let at = list + 4 * first, from = 8 * (source + i * sourceStride + first); at < end; at += 4, from += 8) {
      const to = row + 8 * load<u32>(at);
      store<f64>(to, load<f64>(to) + load<f64>(from));
    }
  }
}

/** Four columns of `b` at a time are packed at `strip`. Tiles that overhang are read, but not written. */
// prettier-ignore
export function multiply(rows: usize, inner: usize, columns: usize, a: usize, b: usize, down: usize, across: usize, out: usize, stride: usize, strip: usize): void {
  const packed = 8 * strip, end = packed + 32 * inner, line = 8 * inner;
  for (let column: usize = 0; column < columns; column += 4) {
    const width = min<usize>(4, columns - column);
    const second = width > 1 ? 8 * across : 0, third = width > 2 ? 16 * across : 0, fourth = width > 3 ? 24 * across : 0;
    for (let at = packed, from = 8 * (b + column * across); at < end; at += 32, from += 8 * down) {
      store<f64>(at, load<f64>(from));
      store<f64>(at, load<f64>(from + second), 8);
      store<f64>(at, load<f64>(from + third), 16);
      store<f64>(at, load<f64>(from + fourth), 24);
    }
    for (let row: usize = 0; row < rows; row += 4) {
      let s0 = f64x2.splat(0), s1 = s0, t0 = s0, t1 = s0, u0 = s0, u1 = s0, v0 = s0, v1 = s0;
      let k = 8 * a + row * line, at = packed;
      do {
        const b0 = v128.load(at), b1 = v128.load(at, 16);
        let x = v128.load64_splat(k);
        s0 = f64x2.add(s0, f64x2.mul(x, b0)); s1 = f64x2.add(s1, f64x2.mul(x, b1));
        x = v128.load64_splat(k + line);
        t0 = f64x2.add(t0, f64x2.mul(x, b0)); t1 = f64x2.add(t1, f64x2.mul(x, b1));
        x = v128.load64_splat(k + 2 * line);
        u0 = f64x2.add(u0, f64x2.mul(x, b0)); u1 = f64x2.add(u1, f64x2.mul(x, b1));
        x = v128.load64_splat(k + 3 * line);
        v0 = f64x2.add(v0, f64x2.mul(x, b0)); v1 = f64x2.add(v1, f64x2.mul(x, b1));
        k += 8; at += 32;
      } while (at < end);
      const tile = 8 * (out + row * stride + column);
      storeFirst(width, tile, s0, s1);
      if (row + 1 < rows) storeFirst(width, tile + 8 * stride, t0, t1);
      if (row + 2 < rows) storeFirst(width, tile + 16 * stride, u0, u1);
      if (row + 3 < rows) storeFirst(width, tile + 24 * stride, v0, v1);
    }
  }
}

function storeFirst(count: usize, at: usize, low: v128, high: v128): void {
  if (count > 1) v128.store(at, low);
  if (count > 3) v128.store(at, high, 16);
  if (count & 1) store<f64>(at + 8 * (count - 1), f64x2.extract_lane(count > 1 ? high : low, 0));
}
