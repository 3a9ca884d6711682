import { transfer } from 'comlink';

/** Marks an answer's typed arrays to be moved rather than copied. The answer must own them. */
export function moved<T>(answer: T): T {
  const buffers = new Set<ArrayBuffer>();
  const collect = (value: unknown, depth: number): void => {
    if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
    else if (
      typeof value === 'object' &&
      value &&
      depth > 0 &&
      !(Array.isArray(value) && value.length > 64)
    ) {
      for (const part of Object.values(value)) collect(part, depth - 1);
    }
  };
  collect(answer, 7);
  return buffers.size > 0 ? transfer(answer, [...buffers]) : answer;
}
