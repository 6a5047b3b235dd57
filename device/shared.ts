import { sendFile } from "@/browser/api/send-file";
import { Connection } from "@/browser/replica/database";
import { escapeMarkdown } from "@/core/markdown/escape";
import type { Opening } from "@/ui/screens/editor/use-sitting";

/** A new entry's opening, with what another app has shared. */
export async function withShared(opening: Opening): Promise<Opening> {
  const connection = new Connection();
  const [shared] = await connection.get("shared", ["latest"]);
  const [lines, photos]: [string[], Opening["photos"]] = [[], []];
  for (const file of shared?.files ?? []) {
    const media = await sendFile(file, opening.userId, () => undefined);
    if ("width" in media) photos.push(media);
    lines.push(
      "failure" in media
        ? escapeMarkdown(`${file.name} was not added: ${media.failure}.`)
        : "name" in media
          ? `[${escapeMarkdown(media.name)}](${media.url})`
          : `![](${media.url})`,
    );
  }
  await connection.write([["shared", "latest"]]);
  connection.close();
  const content = [shared?.text, lines.join("\n")].filter(Boolean).join("\n\n");
  return { ...opening, title: shared?.title.slice(0, 300) ?? "", content, photos };
}
