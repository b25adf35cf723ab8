import { Bounds } from './bounds';

export function axisLabel(values: number[]): string {
  const bounds = Bounds.EMPTY;
  for (const value of values) bounds.include(value);
  return values.length ? `${bounds.min} to ${bounds.max}` : 'no data';
}
