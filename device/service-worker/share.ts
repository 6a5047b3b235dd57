import { connection } from "./files";

/** Another site could post this too, so it only fills an editor, which saves nothing until its writer does. */
export async function takeShare(request: Request): Promise<Response> {
  const form = await request.formData();
  const [title = "", ...texts] = ["title", "text", "url"]
    .map((name) => form.get(name))
    .map((value) => (typeof value === "string" ? value : ""));
  const files = form
    .getAll("files")
    .filter((file) => file instanceof File)
    .filter(({ size }) => size > 0);
  const text = [...new Set(texts)].filter(Boolean).join("\n\n");
  await connection.write([["shared", "latest", { title, text, files }]]);
  return Response.redirect("/entries/new?shared=true", 303);
}
