/** How many characters two texts share at the start, and of the rest at the end. */
export function commonEnds(one: string, other: string): { start: number; end: number } {
  const most = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < most && one.charCodeAt(start) === other.charCodeAt(start)) start++;
  while (
    start + end < most &&
    one.charCodeAt(one.length - 1 - end) === other.charCodeAt(other.length - 1 - end)
  )
    end++;
  return { start, end };
}
