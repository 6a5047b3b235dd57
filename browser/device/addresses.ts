export const DEVICE_PATH = "/users/settings/device";
export const SHARE_PATH = "/share";

/** In a query, it has the server draw a page that the device would. */
export const FROM_SERVER = "online";

const SCREENS =
  /^\/(|entries(\/[^/]+(\/edit|\/history)?)?|(photos|tags)(\/[^/]+)?|calendar|search|on-this-day|stats|trash|read|map|months|review|random)$/;

/** Whether the shell draws it. A quotation needs its book, which is on the server. */
export function isShellAddress({ pathname, searchParams }: URL): boolean {
  const isQuoting = pathname === "/entries/new" && searchParams.has("book");
  return (SCREENS.test(pathname) || pathname === DEVICE_PATH) && !searchParams.has(FROM_SERVER) && !isQuoting;
}
