import { privateRoute } from "@/app/_guard/routes";
import { json } from "@/app/_http/api-replies";

export const GET = privateRoute(({ userId, email, confirmed, timeZone }) =>
  json({ id: userId, email, confirmed, timeZone }),
);
