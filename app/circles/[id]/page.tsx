import { NotFound } from "@/app/_guard/access";
import { ownerPage } from "@/app/_guard/pages";
import { recentRulesOf } from "@/core/time/zones";
import { listMessages, markRead } from "@/domain/circles";
import { ButtonLink } from "@/ui/parts/button";
import { PageHeader } from "@/ui/parts/page-header";
import { postMessageAction } from "../actions";
import { LiveCircles } from "../live-circles";
import { joinedCircle } from "../owned";
import { ConversationView } from "./conversation-view";
import styles from "./conversation.module.css";
import { LIFETIMES } from "./lifetimes";

export default ownerPage(
  "Circle",
  joinedCircle,
  async (scope, { id, name, ownerId, disappearAfterDays }, { query: { cursor } }) => {
    const [page] = await Promise.all([listMessages(scope, id, { cursor }), markRead(scope, id)]);
    if (page.kind !== "ok") throw new NotFound();
    const { items, ...rest } = page.value;
    const { userId, timeZone, hour12 } = scope;

    return (
      <div className={styles.conversation} data-fills-screen>
        <LiveCircles only={id} />
        <PageHeader title={name}>
          <ButtonLink href={`/circles/${id}/settings`} tone="quiet">
            People
          </ButtonLink>
        </PageHeader>
        {disappearAfterDays && (
          <p className={styles.note}>Messages disappear after {LIFETIMES[disappearAfterDays]}.</p>
        )}
        <ConversationView
          key={id}
          circleId={id}
          drawn={{ messages: items, ...rest }}
          reader={{ userId, zoneRules: recentRulesOf(timeZone), hour12, isOwner: ownerId === userId }}
          action={postMessageAction}
          nextId={crypto.randomUUID()}
        />
      </div>
    );
  },
);
