import { FROM_SERVER } from "@/browser/device/addresses";
import { Link } from "@/ui/navigation";
import { EntryList } from "@/ui/parts/entry-list";
import { Hidden, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { LabelPage } from "@/ui/parts/labels/label-page";
import { ListTools } from "@/ui/parts/list-tools";
import { Pager } from "@/ui/parts/pager";
import { Section } from "@/ui/parts/section";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { TagData } from "./load";

export type TagAction = "rename" | "remove" | "merge";

export function View({ data, user, actions }: ViewProps<TagData, TagAction>): ReactNode {
  const { tag, cursor, shelf, entries, journals, others } = data;
  const list = entries && (
    <>
      <ListTools filters={{ tag: tag.name }} />
      <EntryList filters={{ tag: tag.name }} user={user} entries={entries.items} journals={journals} />
      <Pager
        path="/search"
        query={{ tag: tag.name, in: "entries" }}
        nextCursor={entries.nextCursor}
        next="Older entries"
      />
    </>
  );
  return (
    <>
      <LabelPage kind="tags" label={tag} shelf={shelf} cursor={cursor} entries={list} actions={actions} />
      {!shelf && (
        <p>
          <Link href={`/tags/${tag.id}?${FROM_SERVER}=true`}>Books with this tag</Link>
        </p>
      )}
      {others.length > 0 && (
        <Section
          title="Merge"
          about="Its entries and books take the other tag, and this one goes. That cannot be undone."
        >
          <Form action={actions.merge}>
            <Hidden name="id" value={tag.id} />
            <Select name="into" label="The other tag">
              <option value="">Choose one</option>
              {others.map((other) => (
                <option key={other} value={other}>
                  {other}
                </option>
              ))}
            </Select>
            <Submit tone="plain">Merge</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}
