import { acceptInvitation, createCircle, invite, postMessage } from "@/domain/circles";
import { addPhoto } from "@/domain/photos";
import { newestToken, someone, valueOf } from "./accounts";
import { sql } from "./database";
import { sidewaysPicture } from "./pictures";

export async function confirmed() {
  const scope = await someone();
  await sql("update users set confirmed_at = now() where id = $1", [scope.userId]);
  return { ...scope, confirmed: true };
}

export async function linkFor(owner, id, { email }) {
  valueOf(await invite(owner, id, { email }));
  return newestToken();
}

export async function circleOfTwo() {
  const [owner, member] = [await confirmed(), await confirmed()];
  const { id } = valueOf(await createCircle(owner, { name: "Family", displayName: "Owner" }));
  valueOf(await acceptInvitation(member, await linkFor(owner, id, member), { displayName: "Member" }));
  return { id, owner, member };
}

export async function say(scope, id, content, withPicture = false) {
  const photoId = withPicture ? valueOf(await addPhoto(scope, await sidewaysPicture())).id : undefined;
  return valueOf(await postMessage(scope, id, { content, photoId })).message;
}
