import type { Metadata } from "next";
import { openPage } from "@/app/_guard/pages";
import { Form, Submit } from "@/app/_ui/form";
import { Panel } from "@/app/_ui/panel";
import { EmailField } from "../account-fields";
import { askForConfirmationAction } from "../actions";
import { LocalMailHint } from "../local-mail-hint";

export const metadata: Metadata = { title: "Get a confirmation link" };

export default openPage((scope) => (
  <Panel title="Get a new link" lead="We will mail you another link to confirm your account.">
    <Form action={askForConfirmationAction}>
      <EmailField defaultValue={scope?.email} />
      <Submit>Send confirmation link</Submit>
    </Form>
    <LocalMailHint />
  </Panel>
));
