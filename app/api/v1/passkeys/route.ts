import { privateRoute } from "@/app/_guard/routes";
import { json } from "@/app/_http/api-replies";
import { listPasskeys } from "@/domain/accounts";

export const GET = privateRoute(async (scope) => json({ passkeys: await listPasskeys(scope) }));
