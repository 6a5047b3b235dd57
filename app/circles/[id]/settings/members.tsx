import type { ReactNode } from "react";
import {
  inviteAction,
  removeMemberAction,
  updateCircleAction,
  withdrawInvitationAction,
} from "@/app/circles/actions";
import type { Scope } from "@/domain/accounts";
import { listInvitations, listMembers, type Circle } from "@/domain/circles";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { Field, Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import rows from "@/ui/parts/rows.module.css";
import { Section } from "@/ui/parts/section";

export async function people(scope: Scope, { id, ownerId }: Circle): Promise<ReactNode> {
  const isOwner = ownerId === scope.userId;
  const [members, invitations] = await Promise.all([
    listMembers(scope, id),
    isOwner ? listInvitations(scope, id) : undefined,
  ]);
  return (
    <>
      {invitations?.kind === "ok" && (
        <Section
          title="Invite"
          about="They get a link that works once, for 7 days. Whoever joins can read the earlier messages too."
        >
          <Form key={invitations.value.at(-1)?.id} action={inviteAction}>
            <Hidden name="id" value={id} />
            <Field name="email" label="Email" type="email" autoComplete="off" required />
            <Submit>Invite</Submit>
          </Form>
          <ul className={rows.rows}>
            {invitations.value.map((invitation) => (
              <li key={invitation.id}>
                <bdi>{invitation.email}</bdi>
                <Form action={withdrawInvitationAction}>
                  <Hidden name="id" value={id} />
                  <Hidden name="invitationId" value={invitation.id} />
                  <Submit tone="quiet">Withdraw</Submit>
                </Form>
              </li>
            ))}
          </ul>
        </Section>
      )}
      <Section title="Members">
        <ul className={rows.rows}>
          {members.kind === "ok" &&
            members.value.map(({ userId, displayName }) => (
              <li key={userId}>
                <span>
                  <bdi>{displayName}</bdi> {userId === ownerId && <small>Owner</small>}
                </span>
                {isOwner && userId !== ownerId && (
                  <>
                    <ConfirmDelete
                      action={updateCircleAction}
                      id={id}
                      about={userId}
                      label="Hand over"
                      answer="Yes, hand over"
                      question={`Make ${displayName} the owner? You stay a member.`}
                    >
                      <Hidden name="ownerId" value={userId} />
                    </ConfirmDelete>
                    <ConfirmDelete
                      action={removeMemberAction}
                      id={id}
                      about={userId}
                      label="Remove"
                      answer="Yes, remove"
                      question={`Remove ${displayName}? Their messages stay.`}
                    >
                      <Hidden name="userId" value={userId} />
                    </ConfirmDelete>
                  </>
                )}
              </li>
            ))}
        </ul>
      </Section>
    </>
  );
}
