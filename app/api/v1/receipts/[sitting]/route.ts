import { privateRoute } from "@/app/_guard/routes";
import { json } from "@/app/_http/api-replies";
import { getReceipt } from "@/domain/entries";

export const GET = privateRoute<{ sitting: string }>(async (scope, _request, { sitting }) =>
  json(await getReceipt(scope, sitting)),
);
