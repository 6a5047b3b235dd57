export interface Photo {
  id: string;
  url: string;
  width: number;
  height: number;
}

export const PHOTO_PATH = "/api/v1/photos/";
export const ATTACHMENT_PATH = "/api/v1/attachments/";

/** How a photo stands in an entry's Markdown. Its group is the id. */
export const PHOTO_IN_TEXT =
  /!\[(?:[^[\]\\\n]|\\.){0,500}\]\(\/api\/v1\/photos\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\)/g;

export function photoIdsIn(markdown: string): string[] {
  return [...new Set([...markdown.matchAll(PHOTO_IN_TEXT)].map(([, id = ""]) => id))];
}

export function thumbnailUrl(id: string): string {
  return `${PHOTO_PATH}${id}?size=thumbnail`;
}
