import { openRoute } from "@/app/_guard/routes";
import { apiError, json } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { listLocalMail } from "@/domain/mail";
import { accessWith, WHERE_THE_KEY_IS } from "../access";

export const GET = openRoute(async (request) => {
  switch (await accessWith(queryOf(request).key)) {
    case "open":
      return json({ messages: await listLocalMail() });
    case "locked":
      return apiError("forbidden", WHERE_THE_KEY_IS);
    case "absent":
      return apiError("not_found", "This server sends its mail, and keeps none.");
  }
});
