// What the server's pages ask of the device. `device/keeper.ts` does it, and is fetched only where there is a copy or is to be one.
import type { User } from "@/core/diary/user";
import type { Contact, DeviceState } from "./state";

export interface Keeper {
  /** Fetches the whole diary, or goes on with that, and then lets the service worker take over. */
  keepDiary: (user: User, onState: (state: DeviceState) => void) => Promise<Contact | "taken">;
  /** Sees that the copy is that of whoever is logged in, and sends what a wiped one left. */
  watch: (user: Pick<User, "userId" | "email"> | undefined) => Promise<void>;
  logOut: () => Promise<void>;
}

const ADDRESS = "/shell/keeper.js";

export async function loadKeeper(): Promise<Keeper> {
  return ((await import(/* webpackIgnore: true */ ADDRESS)) as { keeper: Keeper }).keeper;
}
