import type { Metadata } from "next";
import { DownloadLink } from "@/ui/parts/button";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { privatePage } from "../_guard/pages";
import { boundBookForm } from "./bound-book-form";

export const metadata: Metadata = { title: "Export" };

export default privatePage(async (scope, { query }) => (
  <>
    <PageHeader title="Export" parent={{ href: "/users/settings", label: "Settings" }} />
    <Section
      title="Everything"
      about="Markdown files, your original photos and your books, in a ZIP that needs no app. Any Commonplace imports it whole."
    >
      <DownloadLink href="/api/v1/export?format=archive" tone="primary">
        Download the archive
      </DownloadLink>
    </Section>
    <Section
      title="For another app"
      about="Your entries and photos in Day One’s format, which most diary apps read."
    >
      <DownloadLink href="/api/v1/export?format=dayone">Download for Day One</DownloadLink>
    </Section>
    <Section
      id="bind"
      title="Bind a book"
      about="Some or all of your entries as a book: for your library, for an e-reader, or to print."
    >
      {await boundBookForm(scope, query)}
    </Section>
  </>
));
