import { settings } from "@/runtime/settings";
import { redirect } from "next/navigation";
import { refused, type Refusal } from "../_guard/actions";
import { beginSignOn, type Errand } from "../_session/sign-on";

export async function goToIssuer(why: Errand): Promise<Refusal> {
  const address = await beginSignOn(why);
  if (address) redirect(address);
  const name = settings().signOn?.name ?? "single sign-on";
  return refused(
    `Commonplace cannot use ${name} just now. Try again, and if it lasts, tell whoever runs this server.`,
  );
}
