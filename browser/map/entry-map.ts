import type { Bounds, Cluster } from "@/core/diary/map";
import { counted } from "@/core/text/plain";
import * as L from "leaflet";
import "leaflet/dist/leaflet.css";
import { boundsAround, mergeNear } from "./clusters";
import { worldOutline } from "./world-outline";

interface Options {
  tiles: string | undefined;
  /** The user has panned or zoomed. */
  onMove: (view: Bounds) => void;
  /** The user wants the entries of a cluster that will not come apart. */
  onOpen: (bounds: Bounds) => void;
}

const MARKER_PX = 44;
/** The outline is drawn to a kilometre or so, and says nothing closer up. */
const CLOSEST = { outline: 11, tiles: 18 };

/** Clusters of entries on a map of the world. Its markers have the class `marker`. */
export class EntryMap {
  private readonly map: L.Map;
  private clusters: Cluster[] = [];
  private markers = new Map<string, L.Marker>();
  private isLed = false;
  private wasDragged = false;

  constructor(
    box: HTMLElement,
    private readonly options: Options,
    leaving: AbortSignal,
  ) {
    const { tiles } = options;
    const maxZoom = tiles ? CLOSEST.tiles : CLOSEST.outline;
    // A zoom that is still being animated when the map is removed makes Leaflet throw.
    this.map = L.map(box, {
      maxZoom,
      minZoom: 0,
      attributionControl: false,
      worldCopyJump: true,
      zoomAnimation: false,
    });
    // Tile servers ask to be told which site wants a tile. They are told no more of the address.
    (tiles ? L.tileLayer(tiles, { maxZoom, referrerPolicy: "origin" }) : worldOutline(box, leaving)).addTo(
      this.map,
    );
    if (tiles?.includes("openstreetmap"))
      L.control
        .attribution({ prefix: false })
        .addAttribution('© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a>')
        .addTo(this.map);
    this.map.on("moveend", () => {
      this.show(this.clusters);
      if (!this.isLed) options.onMove(this.view());
    });
    this.map.on("dragstart", () => (this.wasDragged = true));
    box.addEventListener("pointerdown", () => (this.wasDragged = false), { signal: leaving });
    leaving.addEventListener("abort", () => this.map.remove());
  }

  /** To a view that it once had, or else so that all the clusters are in sight. */
  goTo(view: Bounds | undefined, clusters: Cluster[]): void {
    this.isLed = true;
    // A view is rounded outwards, and is to fit at the zoom that it was taken at.
    const padding: L.PointTuple = view ? [-4, -4] : [MARKER_PX, MARKER_PX];
    this.map.fitBounds(cornersOf(view ?? boundsAround(clusters)), {
      padding,
      animate: false,
      maxZoom: view ? undefined : 7,
    });
    this.isLed = false;
  }

  show(clusters: Cluster[]): void {
    this.clusters = clusters;
    const middle = this.map.getCenter().lng;
    const positionOf = ({ latitude, longitude }: Cluster): L.LatLngTuple => [
      latitude,
      longitude + 360 * Math.round((middle - longitude) / 360),
    ];
    const earlier = this.markers;
    this.markers = new Map();
    for (const cluster of mergeNear(clusters, (one) => this.map.project(positionOf(one)), MARKER_PX + 2)) {
      const key = String([positionOf(cluster), cluster.count, cluster.name]);
      this.markers.set(key, earlier.get(key) ?? this.mark(cluster, positionOf(cluster)));
      earlier.delete(key);
    }
    for (const marker of earlier.values()) {
      if (marker.getElement()?.contains(document.activeElement)) this.map.getContainer().focus();
      marker.remove();
    }
  }

  private mark({ count, name, bounds }: Cluster, position: L.LatLngTuple): L.Marker {
    const isOnePlace = bounds[0] === bounds[2] && bounds[1] === bounds[3];
    const label = `${counted(count, "entry", "entries")}${name && ` ${isOnePlace ? "in" : "around"} ${name}`}`;
    const button = Object.assign(document.createElement("button"), {
      textContent: count < 1000 ? String(count) : `${Math.round(count / 1000)}k`,
      title: label,
      ariaLabel: label,
    });
    button.addEventListener("click", ({ detail }) => {
      // A marker moves with the map, so a drag that began on it ends in a click. One from the keyboard has no `detail`.
      if (detail > 0 && this.wasDragged) return;
      const closer = this.map.getBoundsZoom(cornersOf(bounds), false, L.point(2 * MARKER_PX, 2 * MARKER_PX));
      if (isOnePlace || closer <= this.map.getZoom()) this.options.onOpen(bounds);
      else this.map.setView(L.latLngBounds(cornersOf(bounds)).getCenter(), closer);
    });
    const icon = L.divIcon({ html: button, className: "marker", iconSize: [MARKER_PX, MARKER_PX] });
    return L.marker(position, { icon, keyboard: false }).addTo(this.map);
  }

  private view(): Bounds {
    const view = this.map.getBounds();
    const isWhole = view.getEast() - view.getWest() >= 359;
    const wrapped = (longitude: number): number => L.Util.wrapNum(longitude, [-180, 180], true);
    const [down, up] = [
      (degrees: number) => Math.floor(degrees * 1e5) / 1e5,
      (degrees: number) => Math.ceil(degrees * 1e5) / 1e5,
    ];
    return [
      down(view.getSouth()),
      isWhole ? -180 : down(wrapped(view.getWest())),
      up(view.getNorth()),
      isWhole ? 180 : up(wrapped(view.getEast())),
    ];
  }
}

function cornersOf([south, west, north, east]: Bounds): [L.LatLngTuple, L.LatLngTuple] {
  return [
    [south, west],
    [north, east < west ? east + 360 : east],
  ];
}
