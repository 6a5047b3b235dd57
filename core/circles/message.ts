export interface Message {
  id: string;
  author: { id: string; name: string };
  content: string;
  picture: { url: string; width: number; height: number } | null;
  /** Above 1 once it has been edited. */
  version: number;
  createdAt: string;
}
