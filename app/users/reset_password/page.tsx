import { loggedOutPage } from "@/app/_guard/pages";
import { usesLocalMailbox } from "@/runtime/settings";
import { Form, Submit } from "@/ui/parts/form";
import { LocalMailHint } from "@/ui/parts/local-mail-hint";
import { Panel } from "@/ui/parts/panel";
import { EmailField } from "../account-fields";
import { askForResetAction } from "../actions";

export default loggedOutPage("Forgot your password?", () => (
  <Panel
    title="Forgot your password?"
    lead="We will mail you a link to choose a new one. Your diary stays as it is."
  >
    <Form action={askForResetAction}>
      <EmailField autoFocus />
      <Submit>Send reset link</Submit>
    </Form>
    {usesLocalMailbox() && <LocalMailHint />}
  </Panel>
));
