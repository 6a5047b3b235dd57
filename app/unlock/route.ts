import { shellRoute } from "@/app/_guard/shell";

export const GET = shellRoute;
