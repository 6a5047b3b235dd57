import { actionFields, listActions } from "@/e2e/support/routes";

/** Registers a user, and gives a way to make requests as them. Any reply but a success throws. */
export async function newUser(app) {
  const form = new FormData();
  const account = { email: `${crypto.randomUUID()}@example.com`, password: "lantern orchard pebble" };
  for (const [name, value] of Object.entries({ ...actionFields(listActions().registerAction), ...account }))
    form.set(name, value);
  const options = { redirect: "manual", headers: { Origin: app.url } };
  const registered = await fetch(`${app.url}/users/register`, { ...options, method: "POST", body: form });
  const cookie = registered.headers
    .getSetCookie()
    .find((line) => line.startsWith("commonplace_log_in"))
    .split(";")[0];
  Object.assign(options.headers, { Cookie: cookie });

  async function request(path, method = "GET", data?) {
    const response = await fetch(app.url + path, { ...options, method, body: data && JSON.stringify(data) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}`);
    return text;
  }
  const api = async (path, method?, data?) => JSON.parse(await request(`/api/v1${path}`, method, data));
  return { cookie, request, api };
}
