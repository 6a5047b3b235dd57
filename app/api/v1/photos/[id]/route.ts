import { privateRoute } from "@/app/_guard/routes";
import { API_HEADERS, reply } from "@/app/_http/api-replies";
import { queryOf, withBytes } from "@/app/_http/request-input";
import { PHOTO_MEGABYTES } from "@/core/input/limits";
import { getPhotoFile, putPhoto } from "@/domain/photos";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await getPhotoFile(scope, id, queryOf(request)), ({ size, type, bytes }) => {
    // The original is whatever was sent, so it is only ever a download.
    const disposition = `${size === "original" ? "attachment" : "inline"}; filename="photo-${id}.${type.slice(6)}"`;
    return new Response(bytes as BodyInit, {
      headers: { ...API_HEADERS, "Content-Type": type, "Content-Disposition": disposition },
    });
  }),
);

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withBytes(request, PHOTO_MEGABYTES, (bytes) => putPhoto(scope, id, bytes))),
);
