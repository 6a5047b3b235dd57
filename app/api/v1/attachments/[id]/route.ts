import { privateRoute } from "@/app/_guard/routes";
import { download, reply } from "@/app/_http/api-replies";
import { found } from "@/core/input/result";
import { getFile, openFile } from "@/domain/files/storage";
import { pulled } from "@/domain/files/write-zip";

// It is whatever was sent, so it is only ever a download, of no type that a browser would run.
export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(found(await getFile(scope, id)), (file) =>
    download({
      name: file.name,
      type: "application/octet-stream",
      body: pulled(openFile(scope, file).all()),
    }),
  ),
);
