import { openPage } from "@/app/_guard/pages";
import { usesLocalMailbox } from "@/runtime/settings";
import { Form, Submit } from "@/ui/parts/form";
import { LocalMailHint } from "@/ui/parts/local-mail-hint";
import { Panel } from "@/ui/parts/panel";
import { EmailField } from "../account-fields";
import { askForConfirmationAction } from "../actions";

export default openPage("Get a confirmation link", (scope) => (
  <Panel title="Get a new link" lead="We will mail you another link to confirm your account.">
    <Form action={askForConfirmationAction}>
      <EmailField defaultValue={scope?.email} />
      <Submit>Send confirmation link</Submit>
    </Form>
    {usesLocalMailbox() && <LocalMailHint />}
  </Panel>
));
