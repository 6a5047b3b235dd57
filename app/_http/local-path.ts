const BASE = "http://here.invalid";

/** The path and query, if following them cannot leave this site. */
export function localPath(candidate: string | null | undefined): string | undefined {
  if (!candidate?.startsWith("/") || !URL.canParse(candidate, BASE)) return undefined;
  const url = new URL(candidate, BASE);
  // Next's own marker on the requests that its router makes.
  if (url.searchParams.has("_rsc")) url.searchParams.delete("_rsc");
  // `/.//host` becomes `//host`, which a browser reads as another site.
  return url.origin === BASE && !url.pathname.startsWith("//") ? url.pathname + url.search : undefined;
}
