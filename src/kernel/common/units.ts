/** The units of length that a document can name, each with its length in metres. */
export const METRES_PER_UNIT = {
  nm: 1e-9,
  uin: 2.54e-8,
  um: 1e-6,
  mil: 2.54e-5,
  mm: 1e-3,
  cm: 1e-2,
  in: 0.0254,
  dm: 0.1,
  ft: 0.3048,
  yd: 0.9144,
  m: 1,
  km: 1e3,
  mi: 1609.344,
} as const;

export type Unit = keyof typeof METRES_PER_UNIT;

export function isUnit(name: unknown): name is Unit {
  return typeof name === 'string' && Object.hasOwn(METRES_PER_UNIT, name);
}

/** The unit that is this many metres long, to the digits that files give. */
export function unitOfLength(metres: number): Unit | undefined {
  return (Object.keys(METRES_PER_UNIT) as Unit[]).find(
    (unit) => Math.abs(metres / METRES_PER_UNIT[unit] - 1) < 1e-6,
  );
}
