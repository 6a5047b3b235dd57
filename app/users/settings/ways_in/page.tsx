import { privatePage } from "@/app/_guard/pages";
import { formatDate } from "@/core/time/dates";
import { wallClockIn } from "@/core/time/zones";
import { getIdentity, listPasskeys, passkeyHost, type Passkey } from "@/domain/accounts";
import { settings } from "@/runtime/settings";
import { Field, Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import type { ReactNode } from "react";
import { proofFor, type Proof } from "../proof";
import {
  linkIdentityAction,
  removePasskeyAction,
  renamePasskeyAction,
  unlinkIdentityAction,
} from "./actions";
import { AddPasskeyForm } from "./add-passkey-form";
import styles from "./ways-in.module.css";

export default privatePage("Ways to log in", async (scope) => {
  const [passkeys, identity, proof] = await Promise.all([
    listPasskeys(scope),
    getIdentity(scope),
    proofFor(scope),
  ]);
  const { signOn } = settings();
  return (
    <>
      <PageHeader title="Ways to log in" parent={{ href: "/users/settings", label: "Settings" }} />
      {proof.notice}
      <Section
        id="passkeys"
        title="Passkeys"
        about="Log in by fingerprint, face or PIN, with no password and no code. Under Sealing, the same passkey can unlock your sealed journals."
      >
        <ul className={styles.passkeys}>
          {passkeys.map((passkey) => (
            <PasskeyRow key={passkey.id} passkey={passkey} proof={proof} timeZone={scope.timeZone} />
          ))}
        </ul>
        <AddPasskeyForm>
          <Field
            name="name"
            label="Name"
            placeholder="Such as My phone"
            dir="auto"
            autoComplete="off"
            required
          />
          {proof.both}
          <Submit tone="plain">Add a passkey</Submit>
        </AddPasskeyForm>
      </Section>
      {signOn && (
        <Section
          id="sign-on"
          title="Single sign-on"
          about={
            identity ? (
              <>
                You can log in with {signOn.name}, as <bdi>{identity.label}</bdi>.
              </>
            ) : (
              `Link this diary to your account with ${signOn.name}, and log in with that.`
            )
          }
        >
          <Form key={String(Boolean(identity))} action={identity ? unlinkIdentityAction : linkIdentityAction}>
            {proof.both}
            <Submit tone="plain">{identity ? "Unlink" : "Link"}</Submit>
          </Form>
        </Section>
      )}
    </>
  );
});

function PasskeyRow({
  passkey: { id, name, host, createdAt, usedAt },
  proof,
  timeZone,
}: {
  passkey: Passkey;
  proof: Proof;
  timeZone: string;
}): ReactNode {
  const when = `${usedAt ? "Last used" : "Added"} ${formatDate(wallClockIn(timeZone, usedAt ?? createdAt).date)}`;
  return (
    <li>
      <bdi>{name}</bdi>
      <details className={styles.change}>
        <summary>{host === passkeyHost() ? when : `Works only at ${host}`} · Rename or remove</summary>
        <Form action={renamePasskeyAction}>
          <Hidden name="passkeyId" value={id} />
          <Field name="name" label="New name" defaultValue={name} dir="auto" autoComplete="off" required />
          <Submit tone="plain">Rename</Submit>
        </Form>
        <Form action={removePasskeyAction}>
          <Hidden name="passkeyId" value={id} />
          {proof.both}
          <Submit tone="danger">Remove</Submit>
        </Form>
      </details>
    </li>
  );
}
