export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** How many of the items, which are in order, have a measure of at most `limit`. */
export function countUpTo<T>(
  items: ArrayLike<T>,
  limit: number,
  measure: (item: T) => number = Number,
): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (measure(items[middle] as T) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last such item, or else the first of all. There must be one. */
export function lastUpTo<T>(items: readonly T[], limit: number, measure: (item: T) => number): T {
  return items[Math.max(0, countUpTo(items, limit, measure) - 1)] as T;
}
