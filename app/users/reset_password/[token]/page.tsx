import { loggedOutPage } from "@/app/_guard/pages";
import { ExpiredLink } from "@/app/users/expired-link";
import { isResetLink } from "@/domain/accounts";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { NewPasswordFields } from "../../account-fields";
import { resetPasswordAction } from "../../actions";

export default loggedOutPage<{ token: string }>("Reset your password", async ({ params: { token } }) => {
  if (!(await isResetLink(token))) return <ExpiredLink askAgainAt="/users/reset_password" />;
  return (
    <Panel title="Choose a new password">
      <Form action={resetPasswordAction}>
        <Hidden name="token" value={token} />
        <NewPasswordFields />
        <Submit>Reset password</Submit>
      </Form>
    </Panel>
  );
});
