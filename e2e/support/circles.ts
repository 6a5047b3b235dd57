import { logInNewUser } from "./logged-in-user";
import { create, hydrated, mailedLink, read, submit } from "./steps";

async function confirm(app, page) {
  await app.sql("update users set confirmed_at = now() where id = $1", [(await read(page, "/me")).id]);
}

export async function createCircle(app, page, name) {
  await confirm(app, page);
  return create(page, "/circles", { name, displayName: "Owner" });
}

/** Admits `page`'s user, who is then invited and joins. */
export async function join(app, owner, circle, page) {
  const { email } = await logInNewUser(app, page);
  await confirm(app, page);
  await create(owner, `/circles/${circle.id}/invitations`, { email });
  await page.goto(await mailedLink(app, email, "/circles/invitations"));
  await submit(page, { "Your name": "Guest" }, "Join");
  await page.waitForURL(`/circles/${circle.id}`);
  await hydrated(page);
  return page;
}
