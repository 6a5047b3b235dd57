import { loggedOutPage } from "@/app/_guard/pages";
import { pendingInvitation } from "@/app/_session/invitation";
import { Link } from "@/ui/navigation";
import { Checkbox, Field } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { EmailField } from "../account-fields";
import { logInAction } from "../actions";
import { DeviceTimeZone } from "../device-time-zone";
import { SignOnButton } from "../sign-on-button";
import { PasskeyButton } from "./passkey-button";

export default loggedOutPage("Log in", async () => (
  <Panel
    title="Open your diary"
    lead={
      (await pendingInvitation()) && (
        <>
          You are invited to a circle. Log in to join it or, if you are new here,{" "}
          <Link href="/users/register">make an account</Link>.
        </>
      )
    }
  >
    <Form action={logInAction}>
      <EmailField autoFocus autoComplete="username webauthn" />
      <Field name="password" label="Password" type="password" autoComplete="current-password" required />
      <Checkbox name="remember" label="Keep me logged in for 60 days" />
      <Submit>Log in</Submit>
      <PasskeyButton />
      <SignOnButton />
      <DeviceTimeZone />
    </Form>
    <p>
      <Link href="/users/reset_password">Forgot your password?</Link>
    </p>
  </Panel>
));
