import { nameField } from "../input/fields";
import { MAX_QUERY_TERMS } from "./query";
import { tokensOf } from "./terms";

export const queryField = nameField
  .refine((typed) => tokensOf(typed).length <= MAX_QUERY_TERMS, `should be at most ${MAX_QUERY_TERMS} words`)
  .default("");
