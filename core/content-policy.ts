interface Options {
  /** Hot reloading evaluates code and injects styles. */
  development?: boolean;
  mapTilesUrl?: string;
  signOn?: { issuer: string };
  /** For the shell, which shows sealed photos and sound from memory. */
  hasPrivateMedia?: boolean;
}

/** The microphone is for voice memos, and the position for an entry's place. */
export const PERMISSIONS_POLICY = "camera=(), microphone=(self), geolocation=(self)";

/** Of every page, whether the server sends it or the service worker. */
export function contentPolicy(
  nonce: string,
  { development, mapTilesUrl, signOn, hasPrivateMedia }: Options,
): string {
  const blobs = hasPrivateMedia ? " blob:" : "";
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // On every page, since one keeps its policy as it moves to the map. `data:` is for an import's preview, and for Leaflet.
    `img-src 'self' data:${mapTilesUrl ? ` ${new URL(mapTilesUrl).origin}` : ""}${blobs}`,
    `media-src 'self'${blobs}`,
    "worker-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    // Without JavaScript, a form's reply leads there.
    `form-action 'self'${signOn ? ` ${new URL(signOn.issuer).origin}` : ""}`,
    "frame-ancestors 'none'",
  ].join("; ");
}
