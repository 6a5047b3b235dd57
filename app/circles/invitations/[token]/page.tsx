import { privatePage } from "@/app/_guard/pages";
import { findOffer, usualName } from "@/domain/circles";
import { usesLocalMailbox } from "@/runtime/settings";
import { ButtonLink } from "@/ui/parts/button";
import { ConfirmEmailNotice } from "@/ui/parts/confirm-email-notice";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Panel } from "@/ui/parts/panel";
import { joinCircleAction } from "../../actions";
import { DisplayNameField } from "../../display-name-field";

export default privatePage<{ token: string }>("Invitation", async (scope, { params: { token } }) => {
  const offer = await findOffer(token);
  if (offer?.email.toLowerCase() !== scope.email.toLowerCase())
    return (
      <Panel
        title={offer ? "This invitation is for someone else" : "This invitation does not work"}
        lead={
          offer
            ? `It was sent to another address than ${scope.email}. Log in with that one, or ask for an invitation to this.`
            : "It has expired, was withdrawn, or was already used. Ask whoever invited you for a new one."
        }
      >
        <ButtonLink href="/circles">Go to your circles</ButtonLink>
      </Panel>
    );

  return (
    <Panel
      title="You are invited"
      lead={
        <>
          <bdi>{offer.owner}</bdi> invites you to “<bdi>{offer.circle}</bdi>”. Its members will see what you
          post there, and nothing of your diary.
        </>
      }
    >
      {scope.confirmed ? (
        <Form action={joinCircleAction}>
          <Hidden name="token" value={token} />
          <DisplayNameField name={usualName(scope)} />
          <Submit>Join</Submit>
        </Form>
      ) : (
        <div>
          <ConfirmEmailNotice email={scope.email} localMailbox={usesLocalMailbox()} />
          Once it is confirmed, this invitation lets you join.
        </div>
      )}
    </Panel>
  );
});
