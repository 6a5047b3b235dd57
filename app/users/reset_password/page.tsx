import type { Metadata } from "next";
import { signedOutPage } from "@/app/_guard/pages";
import { Form, Submit } from "@/app/_ui/form";
import { Panel } from "@/app/_ui/panel";
import { EmailField } from "../account-fields";
import { askForResetAction } from "../actions";
import { LocalMailHint } from "../local-mail-hint";

export const metadata: Metadata = { title: "Forgot your password?" };

export default signedOutPage(() => (
  <Panel
    title="Forgot your password?"
    lead="We will mail you a link to choose a new one. Your diary stays as it is."
  >
    <Form action={askForResetAction}>
      <EmailField autoFocus />
      <Submit>Send reset link</Submit>
    </Form>
    <LocalMailHint />
  </Panel>
));
