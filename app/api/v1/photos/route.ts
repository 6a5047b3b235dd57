import { privateRoute } from "@/app/_guard/routes";
import { receivePhoto } from "./receive";

export const POST = privateRoute((scope, request) => receivePhoto(scope, request));
