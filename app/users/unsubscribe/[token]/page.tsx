import type { Metadata } from "next";
import { openPage } from "@/app/_guard/pages";
import { Hidden } from "@/app/_ui/fields";
import { Form, Submit } from "@/app/_ui/form";
import { Panel } from "@/app/_ui/panel";
import { unsubscribeAction } from "../../actions";

export const metadata: Metadata = { title: "Unsubscribe" };

// Only the button unsubscribes, since mail scanners open links.
export default openPage<{ token: string }>((_scope, { params: { token } }) => (
  <Panel title="No more reminders?" lead="You can turn them on again in Settings.">
    <Form action={unsubscribeAction}>
      <Hidden name="token" value={token} />
      <Submit>Unsubscribe</Submit>
    </Form>
  </Panel>
));
