// Coasts and borders from Natural Earth, drawn here so that the map asks no one.
import * as L from "leaflet";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import world from "world-atlas/countries-50m.json";

/** On a world that is one unit wide and high. */
interface Shape {
  path: Path2D;
  box: L.Bounds;
}

const TILE_PX = 256;

/** Land takes the box's `stop-color`, and its edges the `flood-color`, which a page has no other use for. */
export function worldOutline(box: HTMLElement, leaving: AbortSignal): L.GridLayer {
  const shapes = landShapes();
  class Outline extends L.GridLayer {
    protected override createTile({ x, y, z }: L.Coords): HTMLElement {
      const side = TILE_PX * devicePixelRatio;
      const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
      const pen = canvas.getContext("2d");
      if (!pen) return canvas;
      const across = 2 ** z;
      const style = getComputedStyle(box);
      Object.assign(pen, {
        fillStyle: style.stopColor,
        strokeStyle: style.floodColor,
        lineWidth: 0.6 / TILE_PX / across,
        lineJoin: "bevel",
      });
      // Land that crosses the date line reaches into the worlds on either side.
      for (const column of [x - across, x, x + across]) {
        const tile = L.bounds([column / across, y / across], [(column + 1) / across, (y + 1) / across]);
        pen.setTransform(side * across, 0, 0, side * across, -column * side, -y * side);
        for (const { path } of shapes.filter((shape) => shape.box.intersects(tile))) {
          pen.fill(path, "evenodd");
          pen.stroke(path);
        }
      }
      return canvas;
    }
  }
  const layer = new Outline();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => layer.redraw(), {
    signal: leaving,
  });
  return layer;
}

function landShapes(): Shape[] {
  const topology = world as unknown as Topology<{ countries: GeometryCollection }>;
  const polygons = feature(topology, topology.objects.countries).features.flatMap(({ geometry }) =>
    geometry.type === "MultiPolygon"
      ? geometry.coordinates
      : geometry.type === "Polygon"
        ? [geometry.coordinates]
        : [],
  );
  return polygons.map((rings) => {
    const path = new Path2D();
    const points = rings.map(projected);
    for (const ring of points) {
      for (const [at, { x, y }] of ring.entries()) path[at === 0 ? "moveTo" : "lineTo"](x, y);
      path.closePath();
    }
    return { path, box: L.bounds(points.flat()) };
  });
}

/** A ring is carried on past the date line, where its longitudes would leap to the other side. */
function projected(ring: number[][]): L.Point[] {
  let last = ring[0]?.[0] ?? 0;
  return ring.map(([longitude = 0, latitude = 0]) => {
    last = longitude + 360 * Math.round((last - longitude) / 360);
    return L.CRS.EPSG3857.latLngToPoint(L.latLng(latitude, last), 0).divideBy(TILE_PX);
  });
}
