// Which screen draws which address. `isShellAddress` must agree.
import { DEVICE_PATH, SEALING_PATH, UNLOCK_PATH } from "@/browser/device/addresses";
import { isUnlockedHere } from "@/browser/sealing/unlocked";
import type { User } from "@/core/diary/user";
import { missing, ok } from "@/core/input/result";
import { DeviceSettings } from "@/ui/device/settings";
import { addressOf } from "@/ui/navigation/address";
import type { FormAction } from "@/ui/parts/form-state";
import { Panel } from "@/ui/parts/panel";
import { NeedsNetworkPage } from "@/ui/device/needs-network-page";
import { NotFoundPage } from "@/ui/parts/problem-pages";
import { bookScreen } from "@/ui/screens/book";
import { calendarScreen } from "@/ui/screens/calendar";
import { editEntryScreen, newEntryScreen } from "@/ui/screens/editor";
import { entryScreen } from "@/ui/screens/entry";
import { exportScreen } from "@/ui/screens/export";
import { helpScreen } from "@/ui/screens/help";
import { historyScreen } from "@/ui/screens/history";
import { journalScreen } from "@/ui/screens/journal";
import { journalsScreen } from "@/ui/screens/journals";
import { mapScreen } from "@/ui/screens/map";
import { monthsScreen } from "@/ui/screens/months";
import { onThisDayScreen } from "@/ui/screens/on-this-day";
import { photoScreen } from "@/ui/screens/photo";
import { photosScreen } from "@/ui/screens/photos";
import { randomScreen } from "@/ui/screens/random";
import { readScreen } from "@/ui/screens/read";
import { reviewScreen } from "@/ui/screens/review";
import type { Loaded, Query, RecordScreen, Screen } from "@/ui/screens/screen";
import { searchScreen } from "@/ui/screens/search";
import { statsScreen } from "@/ui/screens/stats";
import { tagScreen } from "@/ui/screens/tag";
import { tagsScreen } from "@/ui/screens/tags";
import { timelineScreen } from "@/ui/screens/timeline";
import { trashScreen } from "@/ui/screens/trash";
import { SealedPage } from "@/ui/sealing/sealed-page";
import { SealingSettings } from "@/ui/sealing/settings";
import { UnlockPage } from "@/ui/sealing/unlock-page";
import type { ReactNode } from "react";
import * as actions from "./actions";
import { isDrawnHere } from "./addresses";
import { currentState, diary, failureOf, replica } from "./client";
import { withShared } from "./shared";

export interface Drawn {
  title: string;
  content: ReactNode;
}

type Route = (user: User, query: Query, id: string) => Loaded<Drawn>;

/** An entry that a page of the server's has just made may be a moment behind. */
const CATCH_UP_MS = 3000;

/** Not while it is unlocked: their server would learn of sealed places. */
const mapTiles = document.getElementById("shell")?.dataset.mapTiles || undefined;

const newEntryOrShared: typeof newEntryScreen = {
  ...newEntryScreen,
  async load(...args) {
    const loaded = await newEntryScreen.load(...args);
    return loaded.kind === "ok" && args[2].shared
      ? ok({ ...loaded.value, opening: await withShared(loaded.value.opening) })
      : loaded;
  },
};

const ROUTES: Record<string, Route> = {
  "/": () => Promise.resolve({ kind: "redirect", to: "/entries" }),
  "/entries": route(timelineScreen, { changeMany: actions.changeMany }),
  "/entries/new": route(newEntryOrShared, { save: actions.none }),
  "/entries/:id": recordRoute(entryScreen, { star: actions.star, trash: actions.trash }),
  "/entries/:id/edit": recordRoute(editEntryScreen, { save: actions.none }),
  "/entries/:id/history": recordRoute(historyScreen, { restore: actions.restoreVersion }),
  "/trash": route(trashScreen, {
    restore: actions.restore,
    deleteForever: actions.deleteForever,
    changeMany: actions.changeMany,
  }),
  "/tags": route(tagsScreen, {}),
  "/tags/:id": recordRoute(tagScreen, {
    rename: actions.renameTag,
    remove: actions.deleteTag,
    merge: actions.mergeTag,
  }),
  "/photos": route(photosScreen, {}),
  "/photos/:id": recordRoute(photoScreen, {}),
  "/calendar": route(calendarScreen, {}),
  "/search": route(searchScreen, {}),
  "/on-this-day": route(onThisDayScreen, {}),
  "/stats": route(statsScreen, {}),
  "/read": route(readScreen, {}),
  "/map": route(mapScreen, {}),
  "/months": route(monthsScreen, {}),
  "/review": route(reviewScreen, {}),
  "/random": route(randomScreen, {}),
  "/help": route(helpScreen, {}),
  "/journals": route(journalsScreen, { create: actions.createJournal }),
  "/journals/:id": recordRoute(journalScreen, {
    update: actions.updateJournal,
    remove: actions.deleteJournal,
  }),
  "/export": route(exportScreen, {}),
  "/export/book": route(bookScreen, { shelve: actions.none }),
  async "/import"() {
    // Its preview draws Markdown, which the other pages leave to the worker.
    const [{ SealedImport }, journals] = await Promise.all([
      import("@/ui/sealing/import"),
      diary.listJournals(),
    ]);
    return ok({ title: "Import", content: <SealedImport journals={journals.filter(({ seal }) => seal)} /> });
  },
  [UNLOCK_PATH]: (_user, { to }) => Promise.resolve(unlockOrGoOn(localAddress(to))),
  [SEALING_PATH]: (_user, { to }) =>
    Promise.resolve(ok({ title: "Sealing", content: <SealingSettings to={localAddress(to)} /> })),
  [DEVICE_PATH]: () => Promise.resolve(ok({ title: "This device", content: <DeviceSettings /> })),
};

export async function draw(url: URL, user: User): Promise<Drawn | { to: string }> {
  const needsNetwork = { title: "No connection", content: <NeedsNetworkPage /> };
  if (!isDrawnHere(url)) return needsNetwork;
  const [, list = "", id = "", ...rest] = url.pathname.split("/");
  const found = ROUTES[url.pathname] ?? ROUTES[["", list, ":id", ...rest].join("/")];
  const query = Object.fromEntries(
    [...url.searchParams.keys()].map((name) => [name, url.searchParams.get(name) || undefined]),
  );
  try {
    const entryId = list === "entries" ? (id === "new" ? query.id : id) : undefined;
    if (entryId && user.hasSealed && !isUnlockedHere() && (await replica.isLocked(entryId)))
      return { title: "Sealed", content: <SealedPage address={url.pathname + url.search} /> };
    if (rest[0] === "edit" && id in currentState().sealing.unreadable) return { to: `/entries/${id}` };
    const loaded = (await found?.(user, query, id)) ?? missing;
    if (loaded.kind === "missing" && isStillOpening())
      return {
        title: "Opening",
        content: <Panel title="Opening your diary" lead="This part is on its way." />,
      };
    return loaded.kind === "ok"
      ? loaded.value
      : loaded.kind === "redirect"
        ? loaded
        : { title: "Page not found", content: <NotFoundPage /> };
  } catch (error) {
    if (failureOf(error) === "NeedsNetwork") return needsNetwork;
    throw error;
  }
}

function isStillOpening(): boolean {
  const { isWhole, progress } = currentState();
  return !isWhole || progress?.what === "sealed entries";
}

function unlockOrGoOn(to: string | undefined): Awaited<Loaded<Drawn>> {
  if (isUnlockedHere()) return { kind: "redirect", to: to ?? "/entries" };
  return currentState().sealing.keyring
    ? ok({ title: "Unlock", content: <UnlockPage /> })
    : { kind: "redirect", to: addressOf(SEALING_PATH, { to }) };
}

/** Undefined for one that would lead to another site. */
function localAddress(address = ""): string | undefined {
  const url =
    address.startsWith("/") && URL.canParse(address, location.href)
      ? new URL(address, location.href)
      : undefined;
  return url?.origin === location.origin && !url.pathname.startsWith("//")
    ? url.pathname + url.search + url.hash
    : undefined;
}

function route<Data, Action extends string>(
  { title, load, View }: Screen<Data, Action>,
  given: Record<NoInfer<Action>, FormAction>,
): Route {
  return async (user, query) => {
    const loaded = await load(diary, user, query);
    if (loaded.kind !== "ok") return loaded;
    return ok({
      title,
      content: (
        <View
          data={loaded.value}
          user={user}
          actions={given}
          localMailbox={false}
          mapTiles={isUnlockedHere() ? undefined : mapTiles}
        />
      ),
    });
  };
}

function recordRoute<Found, Data, Action extends string>(
  screen: RecordScreen<Found, Data, Action>,
  given: Record<NoInfer<Action>, FormAction>,
): Route {
  return async (user, query, id) => {
    const afterSync = async (): Promise<Found | undefined> => {
      await Promise.race([replica.sync(), new Promise((resolve) => setTimeout(resolve, CATCH_UP_MS))]);
      return screen.find(diary, id);
    };
    const record = (await screen.find(diary, id)) ?? (await afterSync());
    return record
      ? route({ ...screen, load: (...args) => screen.load(...args, record) }, given)(user, query, id)
      : missing;
  };
}
