/** Sizes past which a request is refused before the memory is spent. */
export const LIMITS = {
  degree: 7,
  patches: 20_000,
  /** Knots in one direction of the level-1 mesh. */
  knots: 5_000,
  /** Points of the level-1 index grid. */
  gridPoints: 4_000_000,
  levels: 32,
  /** Knots in one direction, and segments, of as much of a level as is held. */
  levelSize: 4_500_000,
  elements: 2_000_000,
  fileBytes: 192 * 2 ** 20,
  /** Of a cloud to fit, and of its file. */
  points: 5_000_000,
  pointFileBytes: 480 * 2 ** 20,
  linkCharacters: 32_000,
  unpackedLinkBytes: 8 * 2 ** 20,
} as const;
