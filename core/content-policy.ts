interface Options {
  /** Hot reloading evaluates code and injects styles. */
  development?: boolean;
  mapTilesUrl?: string;
}

/** Of every page, whether the server sends it or the service worker. */
export function contentPolicy(nonce: string, { development, mapTilesUrl }: Options): string {
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // On every page, since one keeps its policy as it moves to the map. Leaflet cancels a tile with an empty `data:` image.
    ...(mapTilesUrl ? [`img-src 'self' data: ${new URL(mapTilesUrl).origin}`] : []),
    "worker-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}
