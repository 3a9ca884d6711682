// Where places on the model are drawn while a solution moves it.
import { perCoordinate } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';
import type { SideOutline } from '../../worker/sideOutlines';
import type { Lift, Reading } from '../../worker/solutions';
import type { SolveMarks } from '../editor/useSolveMarks';

export function drawnAt({ point, values }: Reading, { vectors, base }: Lift): Point3 {
  return perCoordinate((d) =>
    vectors.reduce((sum, vector, k) => sum + vector[d] * (values[k] - base), point[d]),
  );
}

export function drawnSides(sides: SolveMarks['sides'] = [], lift?: Lift): SideOutline[] {
  return sides.map((side) =>
    lift && side.readings
      ? { ...side, points: side.readings.map((own) => drawnAt(own, lift)) }
      : side,
  );
}
