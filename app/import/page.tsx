import { unlockAddress } from "@/browser/device/addresses";
import { counted } from "@/core/text/plain";
import { timeZoneNames } from "@/core/time/zones";
import { listImports, type Import } from "@/domain/imports";
import { Link } from "@/ui/navigation";
import { Callout } from "@/ui/parts/callout";
import { ExportHelp } from "@/ui/parts/import/export-help";
import styles from "@/ui/parts/import/import.module.css";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { privatePage } from "../_guard/pages";
import { startImportAction } from "./actions";
import { ImportForm } from "./import-form";

export default privatePage("Import", async (scope) => {
  const earlier = await listImports(scope);
  return (
    <>
      <PageHeader
        title="Import"
        parent={{ href: "/users/settings", label: "Settings" }}
        lead="Bring your diary from Day One, Apple Journal, Notion, Obsidian, a Word file or some twenty other places. You see what was found before anything comes in, nothing comes in twice, and you can undo it."
      />
      {scope.hasSealed && (
        <Callout tone="aside">
          The server reads this file, and what it brings is not sealed.{" "}
          <Link href={unlockAddress("/import")}>Import into a sealed journal</Link> instead.
        </Callout>
      )}
      <ImportForm
        userId={scope.userId}
        action={startImportAction}
        zones={timeZoneNames()}
        timeZone={scope.timeZone}
      />
      <ExportHelp />
      {earlier.length > 0 && (
        <>
          <h2 className={styles.heading}>Earlier imports</h2>
          <IndexList
            rows={earlier.map((job) => ({
              href: `/import/${job.id}`,
              name: job.filename || job.format,
              figure: outcomeOf(job),
            }))}
          />
        </>
      )}
    </>
  );
});

function outcomeOf({ status, imported, books, highlights, ambiguousDate }: Import): string {
  if (status === "done" && !imported && books + highlights > 0)
    return highlights > 0 ? counted(highlights, "highlight") : counted(books, "book");
  if (status === "done") return counted(imported, "entry", "entries");
  if (status === "failed") return ambiguousDate ? "Has a question" : "Stopped";
  return status === "previewed" ? "Waits for you" : "Under way";
}
