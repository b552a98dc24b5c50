// A point that never started has no error rate. In memory that is 0 with an interval from 0 to 1,
// which keeps the type a number; in a file, where a column is read alone, it is a missing value.
import type { Point } from '../result/result.js';

type StoredPoint = Omit<Point, 'ser'> & { ser: number | null };

export function toStored(point: Point): StoredPoint {
  return point.symbols === 0 && point.ser === 0 ? { ...point, ser: null, ber: null } : point;
}

export function fromStored(point: StoredPoint): Point {
  if (point.ser !== null) return point as Point;
  return { ...point, ser: 0, ber: point.berHigh === null ? null : 0 };
}
