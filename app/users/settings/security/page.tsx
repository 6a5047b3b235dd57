import { privatePage } from "@/app/_guard/pages";
import { formatDate, formatTime } from "@/core/time/dates";
import { wallClockIn } from "@/core/time/zones";
import { getSecondFactor, listAccess, type Access, type Scope } from "@/domain/accounts";
import { listReplicas } from "@/domain/sync";
import { Field, Hidden, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { OneTimeSecret } from "@/ui/parts/one-time-secret";
import { PageHeader } from "@/ui/parts/page-header";
import styles from "@/ui/parts/rows.module.css";
import { Section } from "@/ui/parts/section";
import type { ReactNode } from "react";
import { proofFor } from "../proof";
import { createApiTokenAction, logOutOthersAction, revokeAccessAction } from "./actions";
import { SecondFactorSection } from "./second-factor";

export default privatePage("Security", async (scope) => {
  const [proof, factor, devices, tokens, replicas] = await Promise.all([
    proofFor(scope),
    getSecondFactor(scope),
    listAccess(scope, "log_in"),
    listAccess(scope, "api"),
    listReplicas(scope),
  ]);
  // One whose log-in has expired still has the diary.
  const loggedOut = replicas
    .filter(({ logInId }) => !devices.some(({ id }) => id === logInId))
    .map(({ id, name, syncedAt }) => ({
      id,
      name,
      readOnly: false,
      createdAt: new Date(0),
      usedAt: syncedAt,
    }));
  const keeping = replicas.flatMap(({ id, logInId }) => [id, logInId]);
  return (
    <>
      <PageHeader title="Security" parent={{ href: "/users/settings", label: "Settings" }} />
      {proof.notice}
      <SecondFactorSection factor={factor} proof={proof.first} />
      <Section
        id="devices"
        title="Devices"
        about={`Where you are logged in.${replicas.length > 0 ? " One that keeps the diary wipes it when it next reaches the server after being logged out." : ""}`}
      >
        <AccessList scope={scope} list={[...devices, ...loggedOut]} verb="Log out" keeping={keeping} />
        {devices.length + loggedOut.length > 1 && (
          <Form action={logOutOthersAction}>
            <Submit tone="plain">Log out all others</Submit>
          </Form>
        )}
      </Section>
      <Section
        id="tokens"
        title="API tokens"
        about="For your own scripts. A token reaches your diary, and cannot change your account. A new password ends them all."
      >
        <AccessList scope={scope} list={tokens} verb="Revoke" />
        <Form action={createApiTokenAction}>
          <OneTimeSecret validIds={tokens.map(({ id }) => id)}>
            Copy the token now. It is not shown again.
          </OneTimeSecret>
          <Field
            name="name"
            label="Name"
            placeholder="What it is for"
            dir="auto"
            autoComplete="off"
            required
          />
          <Select name="access" label="It may">
            <option value="read">Only read</option>
            <option value="write">Read and write</option>
          </Select>
          {proof.first}
          <Submit tone="plain">Create token</Submit>
        </Form>
      </Section>
    </>
  );
});

function AccessList({
  scope,
  list,
  verb,
  keeping,
}: {
  scope: Scope;
  list: Access[];
  verb: string;
  keeping?: (string | null)[];
}): ReactNode {
  return (
    <ul className={styles.rows}>
      {list.map(({ id, name, readOnly, createdAt, usedAt }) => {
        const { date, time } = wallClockIn(scope.timeZone, usedAt);
        return (
          <li key={id}>
            <span>
              <bdi>{name ?? "A browser"}</bdi>
              <br />
              <small>
                {keeping?.includes(id) && "Keeps the diary. "}
                {id === scope.logInId
                  ? "This device"
                  : `${readOnly ? "Reads only. " : ""}${usedAt > createdAt ? "Last used" : "Since"} ${formatDate(date)}, ${formatTime(time, scope.hour12)}`}
              </small>
            </span>
            {id !== scope.logInId && (
              <Form action={revokeAccessAction}>
                <Hidden name="accessId" value={id} />
                <Submit tone="quiet">{verb}</Submit>
              </Form>
            )}
          </li>
        );
      })}
    </ul>
  );
}
