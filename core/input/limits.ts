/** Here so that a browser can refuse a file before sending it. */
export const BOOK_MEGABYTES = 50;

/** What a form may post to a page. `next.config.js` sets the same limit. */
export const FORM_MEGABYTES = 8;

export const PHOTO_MEGABYTES = 50;

export const ATTACHMENT_GIGABYTES = 2;

export const ENTRY_MEGABYTES = 1;

export const IMPORT_GIGABYTES = 5;

export const MESSAGE_CHARACTERS = 10_000;

/** Entries that one change can be made to. */
export const MOST_AT_ONCE = 20_000;

/** A larger file does not wait on the device, and so needs the network. */
export const DEVICE_FILE_MEGABYTES = 200;

/** In pixels: the longer side of a photo's large copy, and the shorter of its thumbnail. */
export const LARGE_EDGE = 2560;
export const THUMBNAIL_EDGE = 400;
