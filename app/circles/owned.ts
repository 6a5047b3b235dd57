import { getCircle, type Circle } from "@/domain/circles";
import type { Owned } from "../_guard/access";

/** To the guard, a circle is each of its members' own. */
export const joinedCircle: Owned<Circle> = { table: "circles", find: getCircle };
