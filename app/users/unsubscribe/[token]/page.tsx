import { openPage } from "@/app/_guard/pages";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { unsubscribeAction } from "../../actions";

// Only the button unsubscribes, since mail scanners open links.
export default openPage<{ token: string }>("Unsubscribe", (_scope, { params: { token } }) => (
  <Panel title="No more reminders?" lead="You can turn them on again in Settings.">
    <Form action={unsubscribeAction}>
      <Hidden name="token" value={token} />
      <Submit>Unsubscribe</Submit>
    </Form>
  </Panel>
));
