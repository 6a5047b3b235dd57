import { redirect } from "next/navigation";
import type { Scope } from "@/domain/accounts";
import { belongsToAnotherUser, type OwnedTable } from "@/domain/ownership";
import { currentExchange } from "../_http/exchange";
import { localPath } from "../_http/local-path";

/** A kind of record that has an owner. Its list is at `/<table>`. */
export interface Owned<T> {
  table: OwnedTable;
  find: (scope: Scope, id: string) => Promise<T | undefined>;
}

/** Thrown where `notFound()` would be, whose page stays blank without JavaScript. */
export class NotFound extends Error {}

export async function requireOwned<T>(scope: Scope, { table, find }: Owned<T>, id: string): Promise<T> {
  const record = await find(scope, id);
  if (record) return record;
  if (await belongsToAnotherUser(scope, table, id)) return turnAway(`/${table}`, "not_owner");
  throw new NotFound();
}

export function sendToLogIn(): Promise<never> {
  return turnAway("/users/log_in", "log_in_required");
}

/** `proxy.ts` moves this query into cookies. */
async function turnAway(path: string, notice: "not_owner" | "log_in_required"): Promise<never> {
  const { method, url } = await currentExchange();
  const query = new URLSearchParams({ notice });
  const returnTo = notice === "log_in_required" && method === "GET" && localPath(url);
  if (returnTo) query.set("return_to", returnTo);
  redirect(`${path}?${query}`);
}
