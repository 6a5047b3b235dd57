import { belongsToAnotherUser, type OwnedTable } from "@/domain/access/ownership";
import type { Scope } from "@/domain/accounts";
import { isSealedId } from "@/domain/entries";

/** A kind of record that has an owner. */
export interface Owned<T> {
  table: OwnedTable;
  /** Where its list is, if not at `/<table>`. */
  list?: string;
  find: (scope: Scope, id: string) => Promise<T | undefined>;
}

/** Thrown where `notFound()` would be, whose page stays blank without JavaScript. */
export class NotFound extends Error {}

/** An entry that is the user's, and that the server cannot open. */
export class IsSealed extends Error {}

/** A page and a form action each have their own way to carry the notice to the path. */
export class TurnedAway extends Error {
  constructor(
    readonly path: string,
    readonly notice: "not_owner" | "log_in_required",
  ) {
    super(notice);
  }
}

export function requireLogIn(scope: Scope | undefined): Scope {
  if (!scope) throw new TurnedAway("/users/log_in", "log_in_required");
  return scope;
}

export async function requireOwned<T>(
  scope: Scope,
  { table, list = `/${table}`, find }: Owned<T>,
  id: string,
): Promise<T> {
  const record = await find(scope, id);
  if (record) return record;
  if (table === "entries" && (await isSealedId(scope, id))) throw new IsSealed();
  if (await belongsToAnotherUser(scope, table, id)) throw new TurnedAway(list, "not_owner");
  throw new NotFound();
}
