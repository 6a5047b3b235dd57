import { apiError } from "@/app/_http/api-replies";

function noSuchCall(): Response {
  return apiError("not_found", "The API has no such call.");
}

export {
  noSuchCall as DELETE,
  noSuchCall as GET,
  noSuchCall as PATCH,
  noSuchCall as POST,
  noSuchCall as PUT,
};
