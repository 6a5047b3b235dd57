/** Authors and tags have the same pages, in different words. */
export const WORDS = {
  authors: {
    one: "author",
    title: "Authors",
    parent: { href: "/books", label: "Library" },
    none: "No authors yet. They appear here as you add books.",
    begin: { href: "/books/new", action: "Add a book" },
    deleting: "Delete this author? The books stay in your library.",
    renaming: undefined,
  },
  tags: {
    one: "tag",
    title: "Tags",
    parent: undefined,
    none: "No tags yet. Type #something in an entry, or give one to a book.",
    begin: { href: "/entries/new", action: "Write an entry" },
    deleting: "Delete this tag? Its entries and books stay, and in a text the word only loses its #.",
    renaming:
      "Where you typed it with a # in an entry, the text changes too. A name with a space cannot follow a #, so there the old word just loses its sign.",
  },
};
