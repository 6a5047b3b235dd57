import type { ReactNode } from "react";
import type { Entry } from "@/domain/entries";
import { ButtonLink } from "../_ui/button";
import { Field, Hidden, TextArea } from "../_ui/fields";
import { Form, Submit } from "../_ui/form";
import type { FormAction } from "../_ui/form-state";
import { LeaveWarning } from "../_ui/leave-warning";
import styles from "./entry-form.module.css";
import { NewerVersion } from "./newer-version";
import { WhenFields } from "./when-fields";

/** An entry that is not yet stored has no version. */
type Draft = Pick<Entry, "id" | "title" | "content" | "date" | "time" | "timeZone"> & { version?: number };

export function EntryForm({ action, entry }: { action: FormAction; entry: Draft }): ReactNode {
  const { id, version, title, content, date, time, timeZone } = entry;
  return (
    <Form action={action} className={styles.form}>
      <h1 className="visually-hidden">{version ? "Edit entry" : "New entry"}</h1>
      <LeaveWarning />
      <NewerVersion />
      <Hidden name="id" value={id} />
      {version && <Hidden name="version" value={version} />}
      <WhenFields
        given={{ date, time, timeZone }}
        zones={Intl.supportedValuesOf("timeZone")}
        isNew={!version}
      />
      <Field
        bare
        name="title"
        label="Title"
        placeholder="Title"
        defaultValue={title}
        className={styles.title}
        dir="auto"
        autoComplete="off"
      />
      <TextArea
        bare
        name="content"
        label="Content"
        placeholder="What is on your mind?"
        defaultValue={content}
        className={styles.content}
        dir="auto"
        // After Back, a browser would restore old text beside the fresh version number of the reloaded page.
        autoComplete={version ? "off" : undefined}
        autoFocus
      />
      <div className={styles.actions}>
        <Submit>Save</Submit>
        <ButtonLink href={version ? `/entries/${id}` : "/entries"} tone="quiet">
          Cancel
        </ButtonLink>
        <p>Markdown works here.</p>
      </div>
    </Form>
  );
}
