import { looksLikeDate } from "./dates";

const BRACKETED = /^\[([^\]]{6,60})\](?!\()(?: |$)(.*)$/;
/** Version 1 wrote no brackets. */
const BARE = /^(\d[\d./-]{5,9} \d{1,2}:\d\d(?::\d\d)?(?: [AP]M)?) (?![AP]M\s*$)(\S.*)$/i;

export interface JrnlStyle {
  /** Parts a line into its stamp and the rest. */
  line: RegExp;
  firstStamp: string;
}

/** The first entry sets the style, since the older one may quote the newer. */
export function jrnlStyleOf(opening: string): JrnlStyle | undefined {
  for (const first of opening
    .split("\n", 12)
    .filter((one) => one.trim())
    .slice(0, 4))
    for (const line of [BRACKETED, BARE]) {
      const firstStamp = line.exec(first)?.[1] ?? "";
      if (looksLikeDate(firstStamp)) return { line, firstStamp };
    }
  return undefined;
}

/** jrnl writes every stamp in one form. One that spells its day otherwise was pasted, as from a chat. */
export function formOf(stamp: string): string {
  const [day = ""] = stamp.trim().split(/\s|(?<=\d)T/);
  return day.replace(/\p{L}+/gu, "a").replace(/\d+/g, ({ length }) => (length > 2 ? "Y" : "9"));
}
