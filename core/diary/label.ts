/** An author and a tag are both a name that the user files things under. */
export type LabelKind = "authors" | "tags";

export interface Label {
  id: string;
  name: string;
}

export interface CountedLabel extends Label {
  bookCount: number;
  entryCount: number;
}
