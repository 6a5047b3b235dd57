import type { Metadata } from "next";
import { privatePage } from "@/app/_guard/pages";
import { ButtonLink } from "@/app/_ui/button";
import { Form, Submit } from "@/app/_ui/form";
import { Section } from "@/app/_ui/section";
import { CurrentPasswordField, EmailField, NewPasswordFields } from "../account-fields";
import { askForEmailChangeAction, changePasswordAction } from "./actions";
import { Preferences } from "./preferences";

export const metadata: Metadata = { title: "Settings" };

export default privatePage((scope) => (
  <>
    <h1>Settings</h1>
    <Preferences scope={scope} />
    <Section
      title="In and out"
      about="Bring a diary from another app, take yours away, or bind it as a book."
    >
      <ButtonLink href="/import">Import</ButtonLink> <ButtonLink href="/export">Export</ButtonLink>
    </Section>
    <Section
      id="email"
      title="Email"
      about={
        <>
          Your address is <bdi>{scope.email}</bdi>
          {scope.confirmed ? "" : ", not yet confirmed"}. It changes once you open the link sent to the new
          one.
        </>
      }
    >
      <Form action={askForEmailChangeAction}>
        <EmailField label="New email" />
        <CurrentPasswordField />
        <Submit tone="plain">Change email</Submit>
      </Form>
    </Section>
    <Section
      id="password"
      title="Password"
      about="Changing it logs out every other device, and ends your API tokens."
    >
      <Form action={changePasswordAction}>
        <CurrentPasswordField />
        <NewPasswordFields />
        <Submit tone="plain">Change password</Submit>
      </Form>
    </Section>
    <Section
      title="Your account"
      about="Two-factor log-in, your devices and API tokens; or an end to it all."
    >
      <ButtonLink href="/users/settings/security">Security</ButtonLink>{" "}
      <ButtonLink href="/users/settings/delete" tone="quiet">
        Delete my account
      </ButtonLink>
    </Section>{" "}
  </>
));
