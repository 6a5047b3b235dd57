import { privateRoute } from "@/app/_guard/routes";
import { receivePhoto } from "../../../photos/receive";

export const POST = privateRoute<{ id: string }>((scope, request, { id }) =>
  receivePhoto(scope, request, id),
);
