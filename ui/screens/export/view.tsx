import { unlockAddress } from "@/browser/device/addresses";
import { Link } from "@/ui/navigation";
import { Button, DownloadLink } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { ExportLink } from "@/ui/parts/export-link";
import { Field } from "@/ui/parts/fields";
import { EntryFilterFields } from "@/ui/parts/filter-fields";
import formStyles from "@/ui/parts/form.module.css";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { ExportData } from "./load";

export function View({
  data: { chosen, journals, tags, isUnlocked },
  user,
}: ViewProps<ExportData>): ReactNode {
  return (
    <>
      <PageHeader title="Export" parent={{ href: "/users/settings", label: "Settings" }} />
      {user.hasSealed && (
        <Callout tone="aside">
          {isUnlocked ? (
            "The archive keeps sealed journals sealed. The other kinds are made in your browser, and have them in the clear."
          ) : (
            <>
              The archive keeps sealed journals sealed, and the other kinds leave them out.{" "}
              <Link href={unlockAddress("/export")}>Unlock</Link> to have them too.
            </>
          )}
        </Callout>
      )}
      <Section
        title="Everything"
        about="Markdown files, your original photos and your books, in a ZIP that needs no app. Any Commonplace imports it whole."
      >
        <DownloadLink href="/api/v1/export?format=archive" tone="primary">
          Download the archive
        </DownloadLink>
      </Section>
      {isUnlocked && (
        <Section title="Readable" about="Every entry as Markdown, with its history, photos and files.">
          <ExportLink order={{ format: "archive" }}>Download a readable archive</ExportLink>
        </Section>
      )}
      <Section
        title="For another app"
        about="Your entries and photos in Day One’s format, which most diary apps read."
      >
        <ExportLink order={{ format: "dayone" }}>Download for Day One</ExportLink>
      </Section>
      <Section
        id="bind"
        title="Bind a book"
        about="Some or all of your entries as a book: for your library, for an e-reader, or to print."
      >
        <form action="/export/book" className={formStyles.form} autoComplete="off">
          <Field
            name="title"
            label="Title"
            placeholder="Diary"
            defaultValue={chosen.title}
            dir="auto"
            maxLength={300}
          />
          <Field name="author" label="Author" defaultValue={chosen.author} dir="auto" maxLength={300} />
          <EntryFilterFields chosen={chosen} journals={journals} tags={tags} />
          <Button>Bind it</Button>
        </form>
      </Section>
    </>
  );
}
