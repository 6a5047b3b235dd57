import { privatePage } from "@/app/_guard/pages";
import { getSecondFactor } from "@/domain/accounts";
import { DownloadLink } from "@/ui/parts/button";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { CodeField, CurrentPasswordField } from "../../account-fields";
import { deleteAccountAction } from "../actions";

export default privatePage("Delete my account", async (scope) => (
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
