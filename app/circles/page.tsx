import { listCircles, UNREAD_COUNTED, usualName } from "@/domain/circles";
import { usesLocalMailbox } from "@/runtime/settings";
import { ConfirmEmailNotice } from "@/ui/parts/confirm-email-notice";
import { Field } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { privatePage } from "../_guard/pages";
import { createCircleAction } from "./actions";
import { DisplayNameField } from "./display-name-field";
import { LiveCircles } from "./live-circles";

const ABOUT =
  "A circle is a conversation with the few people you invite. They see what you post there, and nothing of your diary.";

export default privatePage("Circles", async (scope) => {
  const circles = await listCircles(scope);
  const rows = circles.map(({ id, name, unread }) => ({
    href: `/circles/${id}`,
    name,
    figure: unread === 0 ? "" : `${unread}${unread === UNREAD_COUNTED ? "+" : ""} unread`,
    stressed: unread > 0,
  }));
  return (
    <>
      <LiveCircles />
      <PageHeader title="Circles" lead={circles.length === 0 ? ABOUT : undefined} />
      <IndexList rows={rows} />
      <Section title="New circle" about="You invite people once it is made.">
        {scope.confirmed ? (
          <Form action={createCircleAction}>
            <Field name="name" label="Name" placeholder="Family" dir="auto" autoComplete="off" required />
            <DisplayNameField name={circles[0]?.displayName ?? usualName(scope)} />
            <Submit tone="plain">Create circle</Submit>
          </Form>
        ) : (
          <ConfirmEmailNotice email={scope.email} localMailbox={usesLocalMailbox()} />
        )}
      </Section>
    </>
  );
});
