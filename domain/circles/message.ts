import { and, eq, gt, sql, type SQL } from "drizzle-orm";
import type { Message } from "@/core/circles/message";
import { isId } from "@/core/input/ids";
import { DAY, secondsAgo } from "@/db/intervals";
import { messages } from "@/db/schema/circles";
import type { Transaction } from "@/db/transaction";
import type { Circle } from "./circle";

// Written out, since Drizzle leaves the table's name off the columns of a query with no join.
export const messageColumns = {
  id: messages.id,
  author: sql<Message["author"]>`json_build_object('id', messages.user_id, 'name', coalesce(
    (select display_name from circle_members m where m.circle_id = messages.circle_id and m.user_id = messages.user_id), author_name))`,
  content: messages.content,
  picture: sql<Message["picture"]>`case when picture_width is not null then json_build_object(
    'url', format('/api/v1/circles/%s/messages/%s/picture', messages.circle_id, messages.id),
    'width', picture_width, 'height', picture_height) end`,
  version: messages.version,
  createdAt: sql<string>`to_char(messages.created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
};

/** Its messages, without those whose time is up and that the job has yet to delete. */
export function messagesOf({ id, disappearAfterDays }: Circle): SQL | undefined {
  return and(
    eq(messages.circleId, id),
    disappearAfterDays ? gt(messages.createdAt, secondsAgo(disappearAfterDays * DAY)) : undefined,
  );
}

export function messageOf(circle: Circle, id: string): SQL | undefined {
  return isId(id) ? and(messagesOf(circle), eq(messages.id, id)) : sql`false`;
}

export async function findMessage(tx: Transaction, circle: Circle, id: string): Promise<Message | undefined> {
  const [message] = await tx.select(messageColumns).from(messages).where(messageOf(circle, id));
  return message;
}
