import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { changeNote, deleteHighlight } from "@/domain/highlights";

type Params = Record<"id" | "highlightId", string>;

export const PATCH = privateRoute<Params>(async (scope, request, { id, highlightId }) =>
  reply(await withJson(request, (body) => changeNote(scope, id, highlightId, body))),
);

export const DELETE = privateRoute<Params>(async (scope, _request, { id, highlightId }) =>
  reply(await deleteHighlight(scope, id, highlightId), noContent),
);
