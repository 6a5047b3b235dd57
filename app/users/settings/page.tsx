import { privatePage } from "@/app/_guard/pages";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { EmailField, NewPasswordFields } from "../account-fields";
import { askForEmailChangeAction, changePasswordAction } from "./actions";
import { Preferences } from "./preferences";
import { proofFor } from "./proof";
import { SettingsIndex } from "./settings-index";

export default privatePage("Settings", async (scope) => {
  const proof = await proofFor(scope);
  return (
    <>
      <PageHeader title="Settings" />
      <SettingsIndex />
      <Preferences scope={scope} />
      {proof.notice}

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
          {proof.both}
          <Submit tone="plain">Change email</Submit>
        </Form>
      </Section>
      <Section
        id="password"
        title="Password"
        about={`${proof.hasPassword ? "Changing it" : "You have none. Setting one"} logs out every other device, and ends your API tokens.`}
      >
        <Form action={changePasswordAction}>
          {proof.both}
          <NewPasswordFields />
          <Submit tone="plain">{proof.hasPassword ? "Change password" : "Set password"}</Submit>
        </Form>
      </Section>
    </>
  );
});
