import { entryRoute } from "@/app/_guard/routes";
import { receivePhoto } from "../../../photos/receive";

export const POST = entryRoute((scope, request, { id }) => receivePhoto(scope, request, id));
