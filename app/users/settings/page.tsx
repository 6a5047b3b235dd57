import { privatePage } from "@/app/_guard/pages";
import { ButtonLink } from "@/ui/parts/button";
import { Form, Submit } from "@/ui/parts/form";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { EmailField, NewPasswordFields } from "../account-fields";
import { askForEmailChangeAction, changePasswordAction } from "./actions";
import { Preferences } from "./preferences";
import { proofFor } from "./proof";
import { WAYS_IN_PATH } from "./ways_in/path";

const PAGES = [
  { href: "#preferences", name: "Preferences", figure: "Zone, theme, reminder" },
  { href: "#email", name: "Email and password", figure: "Change either" },
  { href: WAYS_IN_PATH, name: "Ways to log in", figure: "Passkeys, single sign-on" },
  { href: "/users/settings/security", name: "Security", figure: "Two-factor, devices, tokens" },
  { href: "/users/settings/device", name: "This device", figure: "Use with no network" },
  { href: "/users/settings/sealing", name: "Sealing", figure: "Journals that only you can open" },
  { href: "/users/settings/storage", name: "Storage", figure: "What your account uses" },
  { href: "/journals", name: "Journals", figure: "Where entries go" },
  { href: "/templates", name: "Templates", figure: "What they begin with" },
  { href: "/import", name: "Import", figure: "From another app" },
  { href: "/export", name: "Export", figure: "As files, or as a book" },
];

export default privatePage("Settings", async (scope) => {
  const proof = await proofFor(scope);
  return (
    <>
      <PageHeader title="Settings" />
      <IndexList rows={PAGES} />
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
      <Section title="Leaving" about="You can take everything with you first.">
        <ButtonLink href="/users/settings/delete">Delete my account</ButtonLink>
      </Section>
    </>
  );
});
