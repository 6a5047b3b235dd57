import type { Bounds, Cluster } from "@/core/diary/map";

/** Joins those whose markers would overlap. The larger keeps its place and its name. */
export function mergeNear(
  clusters: Cluster[],
  pointOf: (cluster: Cluster) => { x: number; y: number },
  gap: number,
): Cluster[] {
  const kept: { cluster: Cluster; x: number; y: number }[] = [];
  for (const cluster of clusters.toSorted((a, b) => b.count - a.count || a.latitude - b.latitude)) {
    const { x, y } = pointOf(cluster);
    const near = kept.find((one) => Math.abs(one.x - x) < gap && Math.abs(one.y - y) < gap);
    if (!near) kept.push({ cluster, x, y });
    else
      near.cluster = {
        ...near.cluster,
        count: near.cluster.count + cluster.count,
        bounds: boundsAround([near.cluster, cluster]),
      };
  }
  return kept.map(({ cluster }) => cluster);
}

export function boundsAround(clusters: Cluster[]): Bounds {
  if (clusters.length === 0) return [-60, -180, 75, 180];
  const side = (at: number): number[] => clusters.map(({ bounds }) => bounds[at] ?? 0);
  return [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
}
