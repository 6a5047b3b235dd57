import { privatePage } from "@/app/_guard/pages";
import { DownloadLink } from "@/ui/parts/button";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { deleteAccountAction } from "../actions";
import { proofFor } from "../proof";

export default privatePage("Delete my account", async (scope) => {
  const proof = await proofFor(scope);
  return (
    <>
      <PageHeader title="Delete my account" parent={{ href: "/users/settings", label: "Settings" }} />
      {proof.notice}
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
          {proof.both}
          <Submit tone="danger">Delete my account</Submit>
        </Form>
      </Section>
    </>
  );
});
