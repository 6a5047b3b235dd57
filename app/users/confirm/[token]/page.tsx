import { openPage } from "@/app/_guard/pages";
import { ExpiredLink } from "@/app/users/expired-link";
import { isConfirmationLink } from "@/domain/accounts";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { confirmAction } from "../../actions";

// Only the button confirms, since mail scanners open links.
export default openPage<{ token: string }>("Confirm your account", async (_scope, { params: { token } }) => {
  if (!(await isConfirmationLink(token))) return <ExpiredLink askAgainAt="/users/confirm" />;
  return (
    <Panel title="One last step" lead="Press the button to say that this address is yours.">
      <Form action={confirmAction}>
        <Hidden name="token" value={token} />
        <Submit>Confirm my account</Submit>
      </Form>
    </Panel>
  );
});
