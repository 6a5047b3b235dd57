import ipaddr from "ipaddr.js";

/**
 * Who is asking, for throttles. Each trusted proxy appends one address to `X-Forwarded-For`;
 * whatever stands before those is the client's own claim.
 */
export function clientAddress(
  socketAddress: string | undefined,
  forwardedFor: string | string[] | undefined,
  trustedProxies: number,
): string {
  const claimed = String(forwardedFor ?? "").split(",");
  const hops = [...claimed.map((hop) => hop.trim()).filter(Boolean), socketAddress ?? ""];
  const hop = hops[Math.max(0, hops.length - 1 - trustedProxies)] ?? "";
  if (!ipaddr.isValid(hop)) return socketAddress ?? "";

  const address = ipaddr.process(hop);
  if (!(address instanceof ipaddr.IPv6) || address.range() === "loopback") return address.toString();
  // One IPv6 subscriber has a whole /64 to pick addresses from.
  return new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0]).toString();
}
