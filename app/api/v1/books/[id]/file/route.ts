import { privateRoute } from "@/app/_guard/routes";
import { download, reply } from "@/app/_http/api-replies";
import { ANY_FILE } from "@/core/formats/files/media-type";
import { missing } from "@/core/input/result";
import { getBook, readBookOriginal } from "@/domain/books";
import { begun } from "@/domain/files/web-streams";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) => {
  const name = (await getBook(scope, id))?.fileName;
  if (typeof name !== "string") return reply(missing);
  return download({ name, type: ANY_FILE, body: await begun(readBookOriginal(scope, id)) });
});
