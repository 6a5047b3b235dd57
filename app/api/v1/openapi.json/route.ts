import { openRoute } from "@/app/_guard/routes";
import { json } from "@/app/_http/api-replies";
import { openApiDocument } from "../../_openapi/document";

export const GET = openRoute(() => json(openApiDocument()));
