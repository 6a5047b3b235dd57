// The part of the device that the server's pages load: opting in, logging out, and seeing whose copy it is.
import { FROM_SERVER, isShellAddress } from "@/browser/device/addresses";
import type { Keeper } from "@/browser/device/keeper";
import { deviceMark, LOG_IN_CACHE, markDevice, markLoggedOut, rescuesOf } from "@/browser/device/marks";
import type { DeviceState } from "@/browser/device/state";
import { draftsOf } from "@/browser/drafts/storage";
import { hasLeftovers } from "@/browser/sealing/leftovers";
import { failureOf, onState, replica, stopWorker } from "./client";
import { sendRescues } from "./rescue";
import { hide, wipe } from "./wipe";

const LAST_TRY_MS = 2000;

const UNSENT =
  "Some of your writing has not reached the server. It stays here, locked, and is sent when you next log in with this browser. Log out?";
const ONLY_COPY =
  "The server does not know this diary, so this may be its only copy. Logging out deletes it. Log out anyway?";

export const keeper: Keeper = {
  async keepDiary(user, tell) {
    if ((deviceMark()?.userId ?? user.userId) !== user.userId) return "taken";
    const stop = onState(tell);
    try {
      markDevice({ userId: user.userId });
      const contact = (await replica.begin(user)) ?? (await replica.sync());
      if (contact === "revoked") await wipe("revoked");
      if (contact === "synced") await startServiceWorker();
      return contact;
    } catch (error) {
      return failureOf(error) === "QuotaExceededError" ? "full" : "unreachable";
    } finally {
      stop();
    }
  },

  // A form leads from one page to the next while the first is still looking.
  watch: (user) => navigator.locks.request("watch", () => watch(user)),

  async logOut() {
    const { userId = "" } = deviceMark() ?? {};
    await Promise.race([
      replica.sync().catch(() => undefined),
      new Promise((resolve) => setTimeout(resolve, LAST_TRY_MS)),
    ]);
    const state = await replica.open().catch(() => undefined);
    const hasUnsent =
      state?.unsent.length ||
      state?.sealing.waiting ||
      draftsOf(userId, "device").length ||
      draftsOf(userId, "server").length;
    const warning = state?.contact === "unknown" ? ONLY_COPY : hasUnsent ? UNSENT : undefined;
    if (warning && !confirm(warning)) return;

    markLoggedOut();
    await wipe("logged_out");
    new BroadcastChannel("log-out").postMessage(null);
    const hasOthersWriting =
      rescuesOf().length > 0 ||
      Object.keys(localStorage).some((key) => /^(sealed-)?draft:/.test(key)) ||
      (await hasLeftovers());
    const reply = await fetch(`/users/log_out${hasOthersWriting ? "" : "?wipe"}`, {
      method: "POST",
      redirect: "manual",
    }).catch(() => undefined);
    // With no network the shell says that it is done. A page of the server's can only be left.
    if (reply?.type === "opaqueredirect" || !document.getElementById("shell")) location.replace("/");
  },
};

async function watch(user: Parameters<Keeper["watch"]>[0]): Promise<void> {
  if (user) await sendRescues(user.userId);
  const mark = deviceMark();
  if (!mark) return;
  if (mark.leaving) return wipe(mark.leaving).then(() => (user ? sendRescues(user.userId) : undefined));
  if (
    user?.userId === mark.userId &&
    !(await caches.has(LOG_IN_CACHE)) &&
    navigator.serviceWorker.controller
  ) {
    toShell();
    return;
  }

  const state = await openReplica();
  if (!state) return wipe("removed");
  const standing = await replica.standing();
  if (standing === "revoked")
    return wipe("revoked").then(() => (user ? sendRescues(user.userId) : undefined));
  if (!user) {
    stopWorker();
    return;
  }
  if (user.userId !== mark.userId) {
    if (standing === "known") return wipe("other_user");
    if (standing !== "unknown" || user.email.toLowerCase() !== state.user.email.toLowerCase()) return hide();
    await replica.rebind(user.userId);
    markDevice({ userId: user.userId });
  }
  await caches.delete(LOG_IN_CACHE);
  // After a forced reload there is a service worker, which has been told to stand aside.
  const isForced = !navigator.serviceWorker.controller && (await navigator.serviceWorker.getRegistration());
  if (!state.isWhole || isForced) return;
  await startServiceWorker();
  toShell();
}

/** Undefined only if there is none. One that merely fails to open must not be taken for gone. */
function openReplica(): Promise<DeviceState | undefined> {
  return replica
    .open()
    .catch((error: unknown) =>
      failureOf(error) === "NoReplica" ? undefined : Promise.reject(error as Error),
    );
}

/** Resolves once the diary would open with no network. */
async function startServiceWorker(): Promise<void> {
  const { serviceWorker } = navigator;
  const { installing } = await serviceWorker.register("/sw.js");
  await new Promise<void>((resolve, reject) => {
    const check = (): void => {
      if (installing?.state === "redundant") reject(new Error("The shell could not be fetched."));
      else if (
        !installing ||
        installing.state === "activated" ||
        (installing.state === "installed" && serviceWorker.controller)
      )
        resolve();
    };
    installing?.addEventListener("statechange", check);
    check();
  });
}

/** The server draws a diary page after one of its forms, and would leave out what is unsent. */
function toShell(): void {
  const url = new URL(location.href);
  // The server, or whatever stands before it, has been reached, which was all that this visit was for.
  if (url.searchParams.get(FROM_SERVER) === "reconnect") {
    location.replace(url.pathname);
    return;
  }
  const [page] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const wasTried = page?.type === "reload" && page.name === location.href;
  if (!wasTried && isShellAddress(url)) location.reload();
}
