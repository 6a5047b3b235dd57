import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ButtonLink } from "@/app/_ui/button";
import { ConfirmDelete } from "@/app/_ui/confirm-delete";
import { Hidden } from "@/app/_ui/fields";
import { Form, Submit } from "@/app/_ui/form";
import { PageHeader } from "@/app/_ui/page-header";
import { Section } from "@/app/_ui/section";
import { deleteTemplateAction, updateTemplateAction } from "../actions";
import { ownedTemplate } from "../owned";
import { TemplateFields } from "../template-fields";

export const metadata: Metadata = { title: "Template" };

export default ownerPage(ownedTemplate, (_scope, { id, name, content }) => (
  <>
    <PageHeader title={name} parent={{ href: "/templates", label: "Templates" }}>
      <ButtonLink href={`/entries/new?template=${id}`} tone="quiet">
        Write with it
      </ButtonLink>
      <ConfirmDelete
        action={deleteTemplateAction}
        id={id}
        question="Delete this template? Your entries stay."
      />
    </PageHeader>
    <Section title="Edit" about="Entries that you have already written do not change.">
      <Form action={updateTemplateAction}>
        <Hidden name="id" value={id} />
        <TemplateFields name={name} content={content} />
        <Submit>Save</Submit>
      </Form>
    </Section>
  </>
));
