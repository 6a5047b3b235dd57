import type { Metadata } from "next";
import { signedOutPage } from "@/app/_guard/pages";
import { Hidden } from "@/app/_ui/fields";
import { Form, Submit } from "@/app/_ui/form";
import { Panel } from "@/app/_ui/panel";
import { isResetLink } from "@/domain/accounts";
import { NewPasswordFields } from "../../account-fields";
import { resetPasswordAction } from "../../actions";
import { DeadLink } from "../../dead-link";

export const metadata: Metadata = { title: "Reset your password" };

export default signedOutPage<{ token: string }>(async ({ params: { token } }) => {
  if (!(await isResetLink(token))) return <DeadLink askAgainAt="/users/reset_password" />;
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
