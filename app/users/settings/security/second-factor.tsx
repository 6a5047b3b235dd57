import { counted } from "@/core/text/plain";
import type { SecondFactor } from "@/domain/accounts";
import { Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { OneTimeSecret } from "@/ui/parts/one-time-secret";
import { Section } from "@/ui/parts/section";
import type { ReactNode } from "react";
import { encode } from "uqr";
import { CodeField } from "../../account-fields";
import { secondFactorAction } from "./actions";

export function SecondFactorSection({
  factor,
  proof,
}: {
  factor: SecondFactor;
  proof: ReactNode;
}): ReactNode {
  const { state } = factor;
  const about =
    state === "on"
      ? `It is on. You have ${counted(factor.codesLeft, "recovery code")} left.`
      : "Logging in then takes a code from an authenticator app, as well as your password. A passkey needs none.";
  return (
    <Section id="two-factor" title="Two-factor log-in" about={about}>
      <Form action={secondFactorAction}>
        <OneTimeSecret>
          Keep these recovery codes somewhere safe. Each logs you in once without the app, and they are not
          shown again.
        </OneTimeSecret>
        <input type="hidden" name="state" value={state} />
        {state === "begun" && (
          <div>
            <QrCode text={factor.uri} />
            <p>
              Scan this with the app, or type the key{" "}
              <code>{factor.secret.replace(/.{4}(?=.)/g, "$& ")}</code>
            </p>
          </div>
        )}
        {state === "on" && (
          <Select name="wish" label="I want to">
            <option value="codes">Get new recovery codes</option>
            <option value="off">Turn it off</option>
          </Select>
        )}
        {state !== "begun" && proof}
        {state !== "off" && (
          <CodeField
            key={state}
            hint={state === "begun" ? "The six digits that the app now shows." : undefined}
          />
        )}
        <Submit tone="plain">{{ off: "Set it up", begun: "Turn it on", on: "Go on" }[state]}</Submit>
      </Form>
    </Section>
  );
}

/** Black on white in either theme, as scanners expect. */
function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      role="img"
      aria-label="QR code"
      viewBox={`0 0 ${size} ${size}`}
      width="220"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}
