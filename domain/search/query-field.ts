import { nameField } from "../fields";
import { tokensOf } from "../text/terms";
import { MAX_QUERY_TERMS } from "./tsearch";

export const queryField = nameField
  .refine((typed) => tokensOf(typed).length <= MAX_QUERY_TERMS, `should be at most ${MAX_QUERY_TERMS} words`)
  .default("");
