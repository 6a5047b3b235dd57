import { getTemplate, type Template } from "@/domain/templates";
import type { Owned } from "../_guard/access";

export const ownedTemplate: Owned<Template> = { table: "templates", find: getTemplate };
