import { loggedOutPage } from "@/app/_guard/pages";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { CodeField } from "../../account-fields";
import { finishLogInAction } from "../../actions";

export default loggedOutPage("Log in", () => (
  <Panel title="One more step">
    <Form action={finishLogInAction}>
      <CodeField autoFocus />
      <Submit>Log in</Submit>
    </Form>
    <p>If you have lost both the app and your recovery codes, ask whoever runs this server.</p>
  </Panel>
));
