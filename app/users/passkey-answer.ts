import type { Fields } from "@/core/input/form-data";
import { parseJson } from "@/core/input/json";

const LONGEST = 2 ** 16;

/** What the browser has put in the form's field `passkey`, yet to be checked. */
export function passkeyAnswerIn({ passkey = "" }: Fields): unknown {
  const parsed = parseJson(Buffer.from(passkey.slice(0, LONGEST)));
  return parsed.kind === "ok" ? parsed.value : undefined;
}
