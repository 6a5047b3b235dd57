import type { Metadata } from "next";
import { privatePage } from "@/app/_guard/pages";
import { DownloadLink } from "@/app/_ui/button";
import { Form, Submit } from "@/app/_ui/form";
import { PageHeader } from "@/app/_ui/page-header";
import { Section } from "@/app/_ui/section";
import { getSecondFactor } from "@/domain/accounts";
import { CodeField, CurrentPasswordField } from "../../account-fields";
import { deleteAccountAction } from "../actions";

export const metadata: Metadata = { title: "Delete my account" };

export default privatePage(async (scope) => (
  <>
    <PageHeader title="Delete my account" parent={{ href: "/users/settings", label: "Settings" }} />
    <Section title="First, take it with you" about="The archive holds all that you have here.">
      <DownloadLink href="/api/v1/export?format=archive" tone="primary">
        Download the archive
      </DownloadLink>
    </Section>
    <Section
      title="Then, delete it"
      about="Your entries, photos, books and messages go at once, and for good. Your circles pass to their longest-standing members. The server’s backups keep what they hold."
    >
      <Form action={deleteAccountAction}>
        <CurrentPasswordField />
        {(await getSecondFactor(scope)).state === "on" && <CodeField />}
        <Submit tone="danger">Delete my account</Submit>
      </Form>
    </Section>
  </>
));
