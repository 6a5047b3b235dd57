// What the API answers. The browser tests check every reply that they get against these.
import { JOURNAL_COLORS } from "@/core/diary/journal";
import { STATUSES } from "@/core/input/error-codes";
import { FEED_KINDS } from "@/core/sync/feed";
import { z } from "zod";

const id = z.string().meta({ format: "uuid" });
const instant = z.string().meta({ format: "date-time" });
const date = z.string().meta({ format: "date" });
const count = z.number().meta({ type: "integer" });
const text = z.string();
const nextCursor = text.nullable().describe("The `cursor` of the next page, or null at the end");
const spans = z.array(z.object({ start: count, end: count })).describe("Offsets in UTF-16 units");

const Photo = z.object({ id, url: text, width: count, height: count });

const Attachment = z.object({
  id,
  url: text,
  name: text,
  size: count,
  type: text.describe("Told from its bytes"),
});

const entryFields = {
  id,
  title: text,
  date,
  time: text.describe("HH:MM on the writer's clock"),
  timeZone: text,
  afterMidnight: z.boolean(),
  journalId: id,
  mood: text.nullable(),
  starred: z.boolean(),
  place: z.object({ name: text, latitude: z.number(), longitude: z.number() }).partial().nullable(),
  tags: z.array(text),
  wordCount: count,
  version: count,
  photos: z.array(Photo),
  createdAt: instant,
  updatedAt: instant,
};

const Entry = z.object({
  ...entryFields,
  content: text.describe("Markdown"),
  pickedTags: z.array(text),
  details: z.record(text, text).nullable(),
  attachments: z.array(Attachment),
  sitting: text.nullable(),
});

const ListedEntry = z.object({
  ...entryFields,
  excerpt: text,
  match: z.object({ snippet: text, highlights: spans, titleHighlights: spans }).optional(),
});

const box = text.describe("An age file, in base64");

const Journal = z.object({
  id,
  name: text,
  color: z.enum(JOURNAL_COLORS),
  isDefault: z.boolean(),
  seal: z.object({ key: box, isDefault: z.boolean(), isDeleted: z.boolean() }).nullable(),
});

const Keyring = z.object({
  id,
  version: count,
  key: box,
  check: box,
  passkeys: z.array(z.object({ identity: text, host: text, addedAt: instant, key: box })),
});

const SealedEntry = z.object({
  id,
  journalId: id,
  version: count,
  box,
  sitting: text.nullable(),
  smallFiles: z.array(id),
  createdAt: instant,
  updatedAt: instant,
  deletedAt: instant.nullable(),
});

const Book = z.object({
  id,
  title: text,
  author: text.nullable(),
  tags: z.array(text),
  pageCount: count,
  chapterCount: count,
  readingPage: count,
  readingOffset: count,
  coverUrl: text.nullable(),
  fileName: text.nullable(),
  status: z.enum(["to-read", "reading", "read"]).nullable(),
  rating: z.number().nullable(),
  finishedOn: z.iso.date().nullable(),
  review: text,
  createdAt: instant,
  updatedAt: instant,
});

const Highlight = z.object({ id, text, note: text, page: count.nullable(), createdAt: instant });

const ImportPreview = z.object({
  books: count,
  highlights: count,
  entries: count,
  duplicates: count,
  samples: z.array(
    Entry.pick({
      date: true,
      title: true,
      content: true,
      tags: true,
      mood: true,
      starred: true,
      place: true,
    }).extend({
      time: text,
      journal: text,
      files: count,
      pictures: z.array(z.object({ id: text, url: text, width: count, height: count })),
    }),
  ),
  warnings: z.array(text),
  warningCount: count,
});

const Import = z.object({
  id,
  filename: text,
  format: text,
  timeZone: text,
  dateOrder: z.enum(["dmy", "mdy"]).nullable(),
  status: z.enum(["queued", "running", "previewed", "done", "failed"]),
  isConfirmed: z.boolean(),
  preview: ImportPreview.nullable(),
  progress: z.number().min(0).max(1),
  imported: count,
  duplicates: count,
  photos: count,
  attachments: count,
  books: count,
  highlights: count,
  warningCount: count,
  error: text.nullable(),
  ambiguousDate: text.nullable(),
  createdAt: instant,
});

const Circle = z.object({
  id,
  name: text,
  ownerId: id,
  disappearAfterDays: count.nullable(),
  revision: count,
  displayName: text,
});

const Message = z.object({
  id,
  author: z.object({ id, name: text }),
  content: text,
  picture: Photo.omit({ id: true }).nullable(),
  version: count,
  createdAt: instant,
});

export const REPLIES = {
  Identified: z.object({ id }),
  Passkeys: z.object({
    passkeys: z.array(
      z.object({
        id,
        name: text,
        credentialId: text,
        transports: z.array(text),
        host: text,
        createdAt: instant,
        usedAt: instant.nullable(),
      }),
    ),
  }),
  Replica: z.object({ rescueKey: text.nullable() }),
  Versions: z.object({
    versions: z.array(z.object({ id, version: count, title: text, content: text, savedAt: instant })),
    nextCursor,
  }),
  Changes: z.object({
    changes: z.array(
      z.object({
        kind: z.enum(FEED_KINDS),
        id,
        revision: count,
        record: z.record(text, z.unknown()).nullable(),
      }),
    ),
    cursor: text.nullable(),
    more: z.boolean(),
    left: count,
    user: z.record(text, z.unknown()),
  }),
  Keyring,
  SealedEntry,
  SealedEnvelope: SealedEntry.omit({ box: true }),
  SealedVersions: z.object({
    versions: z.array(z.object({ version: count, box, savedAt: instant })),
    nextCursor,
  }),
  Sources: z.object({
    sources: z.array(
      z.object({ entry: Entry, hasHistory: z.boolean(), removed: z.array(z.union([Photo, Attachment])) }),
    ),
    left: count,
  }),
  Changed: z.object({ changed: count }),
  Me: z.object({ id, email: text, confirmed: z.boolean(), timeZone: text }),
  Entry,
  ListedEntry,
  Entries: z.object({ entries: z.array(ListedEntry), nextCursor }),
  Receipt: z.object({ write: count, version: count }),
  Photo,
  AddedPhoto: Photo.extend({
    takenAt: z.object({ date, time: text }).optional().describe("On the camera's clock"),
    position: z.object({ latitude: z.number(), longitude: z.number() }).optional(),
  }),
  Attachment,
  Journal,
  Journals: z.object({ journals: z.array(Journal) }),
  Book,
  Highlight,
  Highlights: z.object({ highlights: z.array(Highlight), nextCursor }),
  Books: z.object({ books: z.array(Book), nextCursor }),
  Matches: z.object({
    matches: z.array(z.object({ page: count, chapter: text.nullable(), snippet: text, highlights: spans })),
    nextCursor,
  }),
  Import,
  ImportWithWarnings: Import.extend({ warnings: z.array(text), nextCursor }),
  Circle,
  CircleWithMembers: Circle.extend({ members: z.array(z.object({ userId: id, displayName: text })) }),
  Circles: z.object({ circles: z.array(Circle.extend({ unread: count })) }),
  Invitation: z.object({ id, email: text, expiresAt: instant }),
  Message,
  Messages: z.object({ messages: z.array(Message), nextCursor, revision: count }),
  Failure: z.object({
    error: z.object({
      code: z.enum(Object.keys(STATUSES)),
      message: text,
      fields: z.record(text, z.array(text)).optional(),
    }),
    current: z
      .union([Entry, SealedEntry, Keyring])
      .optional()
      .describe("With status 409, the record as it is stored"),
  }),
};
