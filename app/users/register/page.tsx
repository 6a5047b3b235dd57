import { loggedOutPage } from "@/app/_guard/pages";
import { pendingInvitation } from "@/app/_session/invitation";
import { isRegistrationOpen } from "@/domain/accounts";
import { Field } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { EmailField, PASSWORD_HINT } from "../account-fields";
import { registerAction } from "../actions";
import { DeviceTimeZone } from "../device-time-zone";
import { SignOnButton } from "../sign-on-button";

export default loggedOutPage("Register", async () => {
  const invitation = await pendingInvitation();
  if (!invitation && !(await isRegistrationOpen())) {
    return (
      <Panel
        title="Registration is closed"
        lead="This server takes no new accounts. If you have one, log in."
      />
    );
  }
  return (
    <Panel title="Begin your diary">
      <Form action={registerAction}>
        <EmailField defaultValue={invitation?.email} autoFocus />
        <Field
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          hint={PASSWORD_HINT}
          required
        />
        <DeviceTimeZone />
        <Submit>Register</Submit>
        <SignOnButton />
      </Form>
    </Panel>
  );
});
