import type { OwnedTable } from "@/domain/access/ownership";
import type { Scope } from "@/domain/accounts";
import { postgresDiary } from "@/domain/diary";
import { settings, usesLocalMailbox } from "@/runtime/settings";
import type { FormAction } from "@/ui/parts/form-state";
import type { Loaded, RecordScreen, Screen } from "@/ui/screens/screen";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { NotFound } from "./access";
import { ownerPage, privatePage, type Page } from "./pages";

export function privateScreen<Data, Action extends string = never>(
  { title, load, View }: Screen<Data, Action>,
  actions: Record<NoInfer<Action>, FormAction>,
): Page<unknown> {
  return privatePage(title, (scope, { query }) =>
    draw(scope, load(postgresDiary(scope), scope, query), View, actions),
  );
}

export function ownerScreen<Found, Data, Action extends string = never>(
  table: OwnedTable,
  { title, find, load, View }: RecordScreen<Found, Data, Action>,
  actions: Record<NoInfer<Action>, FormAction>,
): Page<{ id: string }> {
  return ownerPage(
    title,
    { table, find: (scope, id) => find(postgresDiary(scope), id) },
    (scope, record, { query }) =>
      draw(scope, load(postgresDiary(scope), scope, query, record), View, actions),
  );
}

async function draw<Data, Action extends string>(
  scope: Scope,
  loading: Loaded<Data>,
  View: Screen<Data, Action>["View"],
  actions: Record<Action, FormAction>,
): Promise<ReactNode> {
  const loaded = await loading;
  switch (loaded.kind) {
    case "missing":
      throw new NotFound();
    case "redirect":
      return redirect(loaded.to);
    case "ok":
      // Called, so that a failure happens inside the guard, which has a page for it.
      return View({
        data: loaded.value,
        user: scope,
        actions,
        localMailbox: usesLocalMailbox(),
        mapTiles: settings().mapTilesUrl,
      });
  }
}
