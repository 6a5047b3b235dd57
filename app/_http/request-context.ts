import { headers } from "next/headers";
import { EXCHANGE_HEADER, exchanges, type Exchange } from "@/runtime/request-context";

/** Stands in once the client has hung up. */
const ABANDONED: Exchange = { clientAddress: "gone", url: "/", method: "", setStatus: () => undefined };

export async function currentExchange(): Promise<Exchange> {
  return exchanges.get((await headers()).get(EXCHANGE_HEADER) ?? "") ?? ABANDONED;
}

export async function clientAddress(): Promise<string> {
  return (await currentExchange()).clientAddress;
}
