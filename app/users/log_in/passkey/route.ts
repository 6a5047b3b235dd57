import { openRoute } from "@/app/_guard/routes";
import { json } from "@/app/_http/api-replies";
import { passkeyLogInOptions } from "@/domain/accounts";

export const POST = openRoute(() => json(passkeyLogInOptions()));
