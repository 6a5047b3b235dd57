import { privateRoute } from "@/app/_guard/routes";
import { download, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { highlightsAsMarkdown } from "@/domain/highlights";
import { Readable } from "node:stream";

export const GET = privateRoute((scope, request) =>
  Promise.resolve(
    reply(highlightsAsMarkdown(scope, queryOf(request)), (parts) =>
      download({
        name: "Highlights.md",
        type: "text/markdown; charset=utf-8",
        body: Readable.toWeb(Readable.from(parts, { objectMode: false })) as BodyInit,
      }),
    ),
  ),
);
