import type { Template } from "@/core/diary/template";
import { getTemplate } from "@/domain/templates";
import type { Owned } from "../_guard/access";

export const ownedTemplate: Owned<Template> = { table: "templates", find: getTemplate };
