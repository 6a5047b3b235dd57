// docs/archive.md describes it. It is a released format: it may gain parts, and nothing more.
export const ARCHIVE_FORMAT = "commonplace-archive";
export const ARCHIVE_VERSION = 1;
export const MANIFEST = "commonplace.json";
