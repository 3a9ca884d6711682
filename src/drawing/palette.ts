import { channelsOf, type Colour } from './painter';

export interface Palette {
  readonly background: Colour;
  readonly frame: Colour;
  readonly zeroArea: Colour;
  readonly ink: Colour;
  readonly faint: Colour;

  readonly faceExtension: Colour;
  readonly edgeExtension: Colour;
  readonly violation: Colour;
  readonly accent: Colour;
  readonly selection: Colour;
  readonly freeSide: Colour;
  /** Steadily darker or lighter, so that the order of levels needs no colour vision. */
  readonly levels: readonly Colour[];
}

export const LIGHT: Palette = {
  background: 0xfbfbfcff,
  frame: 0x9ba1aaff,
  zeroArea: 0xdcdfe4ff,
  ink: 0x1c2430ff,
  faint: 0x6b7480ff,

  faceExtension: 0x129a4cff,
  edgeExtension: 0xf08200ff,
  violation: 0xdc1f2eff,
  accent: 0x1463e6ff,
  selection: 0xf2b705ff,
  freeSide: 0xe0218aff,
  levels: [0xebf1f8ff, 0xbfdcf0ff, 0x8ab6e6ff, 0x7c88d9ff, 0x8a5cbfff, 0x86348fff, 0x5e1a55ff],
};

export const DARK: Palette = {
  background: 0x14171cff,
  frame: 0x262a31ff,
  zeroArea: 0x4a505aff,
  ink: 0xe8ecf2ff,
  faint: 0x98a1aeff,

  faceExtension: 0x3ddc84ff,
  edgeExtension: 0xffa238ff,
  violation: 0xff5560ff,
  accent: 0x62b0ffff,
  selection: 0xffd23fff,
  freeSide: 0xff6fb5ff,
  levels: [0x3f506aff, 0x3b6aa0ff, 0x5483cfff, 0x8a8ee2ff, 0xbb9de6ff, 0xe2b4e6ff, 0xfadaeaff],
};

/** For values: from dark violet through teal to yellow, steadily lighter. */
export const VALUE_RAMP: readonly Colour[] = [
  0x2d1e5fff, 0x33498fff, 0x25779bff, 0x1fa090ff, 0x5cc36cff, 0xb9dc48ff, 0xfcec6aff,
];

/** For values about a middle: blue below it, red above. */
export const DIVERGING_RAMP: readonly Colour[] = [
  0x1f4fa3ff, 0x5289cfff, 0xa5c6e8ff, 0xeceff1ff, 0xf3b79cff, 0xdd6e55ff, 0xa8202cff,
];

/** For a join that is smooth, nearly so, and creased. */
export function angleColours({ faceExtension, edgeExtension, violation }: Palette): Colour[] {
  return [faceExtension, edgeExtension, violation];
}

function rampColour(ramp: readonly Colour[], share: number): Colour {
  const position = Math.min(1, share) * (ramp.length - 1);
  const stop = Math.min(ramp.length - 2, Math.floor(position));
  const [low, high] = [channelsOf(ramp[stop]), channelsOf(ramp[stop + 1])];
  return (
    low.reduce(
      (sum, value, k) => (sum + Math.round(value + (position - stop) * (high[k] - value))) * 256,
      0,
    ) + 0xff
  );
}

/** A hairline that shows on this fill. */
export function edgeOn(fill: Colour): Colour {
  const [red, green, blue] = channelsOf(fill);
  return 0.3 * red + 0.6 * green + 0.1 * blue > 108 ? 0x14224470 : 0xdfe8f560;
}

/** Up to seven levels get a stop each; more share the ramp evenly. */
export function levelColours({ levels }: Palette, count: number): Colour[] {
  return Array.from({ length: count }, (_, level) =>
    rampColour(levels, level / (Math.max(count, levels.length) - 1)),
  );
}

/** For the points of a fit, by their error in tolerances. */
export const ERROR_CLASSES = [
  { upTo: 0.5, colour: 0x1fa090ff, label: 'Within half the tolerance' },
  { upTo: 1, colour: 0x9ccf3aff, label: 'Within the tolerance' },
  { upTo: 3, colour: 0xf08200ff, label: 'Up to three times as far' },
  { upTo: Infinity, colour: 0xdc1f2eff, label: 'Farther' },
] as const;

/** The shape that was pinned to compare with, in both themes. */
export const PINNED_COLOUR: Colour = 0xf2801aff;
