import { privateRoute } from "@/app/_guard/routes";
import { receiveAttachment } from "./receive";

export const POST = privateRoute((scope, request) => receiveAttachment(scope, request));
