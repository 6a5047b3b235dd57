import { distance } from "fastest-levenshtein";
import { readVariables, SETTING_NAMES } from "../environment";
import { fault, sound, type Finding } from "./finding";

/** A bad value stops the command. A bad name would just be passed over, and leave backups unencrypted, say. */
export function checkSettings(): Finding {
  const given = readVariables();
  const lacking = SETTING_NAMES.filter((name) => !given[name] && name.length > 4);
  const slips = Object.keys(given).flatMap((typed) => {
    const name = typed.toUpperCase();
    const meant = lacking.find(
      (one) => distance(one, name) <= 2 || (name.length > 4 && one.startsWith(`${name}_`)),
    );
    return meant && !SETTING_NAMES.includes(typed) ? `${typed} is no setting. Did you mean ${meant}?` : [];
  });
  const used = SETTING_NAMES.filter((name) => given[name]);
  return slips.length > 0
    ? fault(slips.join(" "))
    : sound(used.length > 0 ? `${used.join(", ")}.` : "All are at their defaults.");
}
