import { privatePage } from "@/app/_guard/pages";
import { ExpiredLink } from "@/app/users/expired-link";
import { pendingEmail } from "@/domain/accounts";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { changeEmailAction } from "../../actions";

export default privatePage<{ token: string }>(
  "Confirm your new email",
  async (scope, { params: { token } }) => {
    const email = await pendingEmail(scope, token);
    if (!email) return <ExpiredLink askAgainAt="/users/settings" />;
    return (
      <Panel title="Change your email" lead={`From now on you will log in as ${email}.`}>
        <Form action={changeEmailAction}>
          <Hidden name="token" value={token} />
          <Submit>Confirm my new email</Submit>
        </Form>
      </Panel>
    );
  },
);
