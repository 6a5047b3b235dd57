export function download(file: Blob | string | undefined, name: string): void {
  if (!file) return;
  const href = typeof file === "string" ? file : URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser reads it some time after the press.
  if (typeof file !== "string") setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
