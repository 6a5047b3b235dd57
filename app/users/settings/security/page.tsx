import type { Metadata } from "next";
import type { ReactNode } from "react";
import { privatePage } from "@/app/_guard/pages";
import { formatDate, formatTime } from "@/core/time/dates";
import { wallClockIn } from "@/core/time/zones";
import { getSecondFactor, listAccess, type Access, type Scope } from "@/domain/accounts";
import { Field, Hidden, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { OneTimeSecret } from "@/ui/parts/one-time-secret";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { CurrentPasswordField } from "../../account-fields";
import { createApiTokenAction, logOutOthersAction, revokeAccessAction } from "./actions";
import { SecondFactorSection } from "./second-factor";
import styles from "@/ui/parts/rows.module.css";

export const metadata: Metadata = { title: "Security" };

export default privatePage(async (scope) => {
  const [factor, devices, tokens] = await Promise.all([
    getSecondFactor(scope),
    listAccess(scope, "log_in"),
    listAccess(scope, "api"),
  ]);
  return (
    <>
      <PageHeader title="Security" parent={{ href: "/users/settings", label: "Settings" }} />
      <SecondFactorSection factor={factor} />
      <Section id="devices" title="Devices" about="Where you are logged in.">
        <AccessList scope={scope} list={devices} verb="Log out" />
        {devices.length > 1 && (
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
          <CurrentPasswordField />
          <Submit tone="plain">Create token</Submit>
        </Form>
      </Section>
    </>
  );
});

function AccessList({ scope, list, verb }: { scope: Scope; list: Access[]; verb: string }): ReactNode {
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
