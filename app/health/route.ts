import { checkDatabase } from "@/domain/upkeep/health";
import { openRoute } from "../_guard/routes";
import { json } from "../_http/api-replies";

export const GET = openRoute(async () => {
  await checkDatabase();
  return json({ status: "ok" });
});
