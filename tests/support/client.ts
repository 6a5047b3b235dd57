import { actionFields, listActions } from "@/e2e/support/routes";

const PASSWORD = "lantern orchard pebble";

/** Registers a user, and gives a way to make requests as them. Any reply but a success throws. */
export async function newUser(app) {
  const email = `${crypto.randomUUID()}@example.com`;
  const cookie = await cookieFrom(app, "/users/register", listActions(app.checkout).registerAction, {
    email,
    password: PASSWORD,
  });
  const options = { redirect: "manual", headers: { Origin: app.url, Cookie: cookie } };

  async function request(path, method = "GET", data?) {
    const response = await fetch(app.url + path, { ...options, method, body: data && JSON.stringify(data) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}`);
    return text;
  }
  const api = async (path, method?, data?) => JSON.parse(await request(`/api/v1${path}`, method, data));
  return { email, cookie, request, api };
}

export function logIn(app, email, password = PASSWORD) {
  return cookieFrom(app, "/users/log_in", listActions(app.checkout).logInAction, { email, password });
}

async function cookieFrom(app, path, action, account) {
  const body = new FormData();
  for (const [name, value] of Object.entries({ ...actionFields(action), ...account })) body.set(name, value);
  const reply = await fetch(app.url + path, {
    method: "POST",
    body,
    redirect: "manual",
    headers: { Origin: app.url },
  });
  const cookie = reply.headers.getSetCookie().find((line) => line.startsWith("commonplace_log_in"));
  if (!cookie) throw new Error(`${path} logged nobody in.`);
  return cookie.split(";")[0];
}
