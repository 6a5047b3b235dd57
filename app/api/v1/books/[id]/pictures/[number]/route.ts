import { privateRoute } from "@/app/_guard/routes";
import { API_HEADERS, reply } from "@/app/_http/api-replies";
import { found } from "@/core/input/result";
import { getBookPicture } from "@/domain/books";

export const GET = privateRoute<{ id: string; number: string }>(async (scope, _request, { id, number }) =>
  reply(
    found(await getBookPicture(scope, id, Number(number))),
    ({ type, bytes }) =>
      new Response(bytes as BodyInit, { headers: { ...API_HEADERS, "Content-Type": type } }),
  ),
);
