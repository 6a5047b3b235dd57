import type { Metadata } from "next";
import { privatePage } from "@/app/_guard/pages";
import { Form, Submit } from "@/app/_ui/form";
import { CurrentPasswordField, EmailField, NewPasswordFields } from "../account-fields";
import { askForEmailChangeAction, changePasswordAction } from "./actions";
import styles from "./page.module.css";

export const metadata: Metadata = { title: "Settings" };

export default privatePage((scope) => (
  <>
    <h1>Settings</h1>
    <section className={styles.setting}>
      <div>
        <h2>Email</h2>
        <p>
          Your address is <bdi>{scope.email}</bdi>
          {scope.confirmed ? "" : ", not yet confirmed"}. It changes once you open the link sent to the new
          one.
        </p>
      </div>
      <Form action={askForEmailChangeAction}>
        <EmailField label="New email" />
        <CurrentPasswordField />
        <Submit tone="plain">Change email</Submit>
      </Form>
    </section>
    <section className={styles.setting}>
      <div>
        <h2>Password</h2>
        <p>Changing it logs out every other device.</p>
      </div>
      <Form action={changePasswordAction}>
        <CurrentPasswordField />
        <NewPasswordFields />
        <Submit tone="plain">Change password</Submit>
      </Form>
    </section>
  </>
));
