export const DEVICE_PATH = "/users/settings/device";
export const SHARE_PATH = "/share";
export const UNLOCK_PATH = "/unlock";
export const SEALING_PATH = "/users/settings/sealing";

/** In a query, it has the server draw a page that the device would. */
export const FROM_SERVER = "online";

const SCREENS =
  /^\/(|entries(\/[^/]+(\/edit|\/history)?)?|(photos|tags|journals)(\/[^/]+)?|calendar|search|on-this-day|stats|trash|read|map|months|review|random|help)$/;

/** Whether the shell draws it. A quotation needs its book, which is on the server. */
export function isShellAddress({ pathname, searchParams }: URL): boolean {
  const isQuoting = pathname === "/entries/new" && searchParams.has("book");
  return (
    (SCREENS.test(pathname) || [DEVICE_PATH, UNLOCK_PATH, SEALING_PATH].includes(pathname)) &&
    !searchParams.has(FROM_SERVER) &&
    !isQuoting
  );
}

/** `to` is where it goes on to. */
export function unlockAddress(to: string): string {
  return `${UNLOCK_PATH}?${String(new URLSearchParams({ to }))}`;
}
