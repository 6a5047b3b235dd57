export interface Template {
  id: string;
  name: string;
  content: string;
}

export function inOrderOfName(templates: Template[]): Template[] {
  return templates.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
}
