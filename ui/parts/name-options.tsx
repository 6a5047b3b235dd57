import type { ReactNode } from "react";

/** The options of a filter. The one that is chosen is among them even if nothing has it any more. */
export function NameOptions({ names, chosen }: { names: string[]; chosen: string | undefined }): ReactNode {
  return [...new Set(chosen ? [...names, chosen] : names)].map((name) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));
}
