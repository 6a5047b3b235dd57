import { privateRoute } from "@/app/_guard/routes";
import { receiveAttachment } from "../../../attachments/receive";

export const POST = privateRoute<{ id: string }>((scope, request, { id }) =>
  receiveAttachment(scope, request, id),
);
