import { entryRoute } from "@/app/_guard/routes";
import { receiveAttachment } from "../../../attachments/receive";

export const POST = entryRoute((scope, request, { id }) => receiveAttachment(scope, request, id));
