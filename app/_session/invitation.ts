import { cookies } from "next/headers";
import { findOffer, INVITATION_PATH, type Offer } from "@/domain/circles";
import { localPath } from "../_http/local-path";
import { cookieName } from "./cookies";

/** The invitation whose link sent this visitor to log in, if it is still good. */
export async function pendingInvitation(): Promise<(Offer & { path: string }) | undefined> {
  const path = localPath((await cookies()).get(cookieName("return_to"))?.value);
  if (!path?.startsWith(INVITATION_PATH)) return undefined;
  const offer = await findOffer(path.slice(INVITATION_PATH.length).replace(/\?.*/, ""));
  return offer && { ...offer, path };
}
