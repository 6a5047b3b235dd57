import type { Metadata } from "next";
import { openPage } from "@/app/_guard/pages";
import { Hidden } from "@/app/_ui/fields";
import { Form, Submit } from "@/app/_ui/form";
import { Panel } from "@/app/_ui/panel";
import { isConfirmationLink } from "@/domain/accounts";
import { confirmAction } from "../../actions";
import { DeadLink } from "../../dead-link";

export const metadata: Metadata = { title: "Confirm your account" };

// Only the button confirms, since mail scanners open links.
export default openPage<{ token: string }>(async (_scope, { params: { token } }) => {
  if (!(await isConfirmationLink(token))) return <DeadLink askAgainAt="/users/confirm" />;
  return (
    <Panel title="One last step" lead="Press the button to say that this address is yours.">
      <Form action={confirmAction}>
        <Hidden name="token" value={token} />
        <Submit>Confirm my account</Submit>
      </Form>
    </Panel>
  );
});
