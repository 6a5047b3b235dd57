import { privateRoute } from "@/app/_guard/routes";
import { API_HEADERS, dispositionOf, reply } from "@/app/_http/api-replies";
import { ANY_FILE } from "@/core/formats/files/media-type";
import { found } from "@/core/input/result";
import { getBook, readBookOriginal } from "@/domain/books";
import { pulled } from "@/domain/files/write-zip";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(
    found((await getBook(scope, id))?.fileName ?? undefined),
    (name) =>
      new Response(pulled(readBookOriginal(scope, id)), {
        headers: {
          ...API_HEADERS,
          "Content-Type": ANY_FILE,
          "Content-Disposition": dispositionOf("attachment", name),
        },
      }),
  ),
);
