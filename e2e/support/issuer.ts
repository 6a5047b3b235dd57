import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

/**
 * A real OpenID Connect issuer on loopback, where anyone is who they type. `accounts` may give one other claims, and
 * `forge` is laid over those of each ID token, which is then signed again.
 */
export async function startIssuer(appUrl) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const state = { accounts: {}, forge: undefined };
  const provider = new Provider(url, {
    clients: [
      {
        client_id: "diary",
        client_secret: "the-oidc-secret",
        redirect_uris: [`${appUrl}/api/auth/callback/oidc`],
      },
    ],
    jwks: { keys: [privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["only for tests"] },
    pkce: { required: () => true },
    claims: { email: ["email", "email_verified"] },
    features: { devInteractions: { enabled: false } },
    ttl: Object.fromEntries(
      ["Interaction", "Session", "Grant", "AccessToken", "IdToken"].map((name) => [name, 600]),
    ),
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: `${sub}@example.com`, email_verified: true, ...state.accounts[sub] }),
    }),
  });
  provider.use(async (context, next) => {
    await next();
    if (!state.forge || !context.body?.id_token) return;
    const [head, body] = context.body.id_token.split(".");
    const claims = { ...JSON.parse(String(Buffer.from(body, "base64url"))), ...state.forge };
    const signed = `${head}.${Buffer.from(JSON.stringify(claims)).toString("base64url")}`;
    context.body.id_token = `${signed}.${sign("sha256", Buffer.from(signed), privateKey).toString("base64url")}`;
  });

  async function interact(request, response) {
    if (request.method === "GET")
      return response
        .setHeader("Content-Type", "text/html")
        .end(
          `<form method="post"><label>Who <input name="who"></label><button>Go on</button><button name="no" value="1">No</button></form>`,
        );
    const { who: accountId, no } = Object.fromEntries(new URLSearchParams(await text(request)));
    if (no) return provider.interactionFinished(request, response, { error: "access_denied" });
    const grant = new provider.Grant({ accountId, clientId: "diary" });
    grant.addOIDCScope("openid email");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
  const serve = provider.callback();
  server.on("request", (request, response) =>
    (request.url.startsWith("/interaction/") ? interact : serve)(request, response),
  );
  return Object.assign(state, {
    url,
    env: {
      OIDC_ISSUER: url,
      OIDC_CLIENT_ID: "diary",
      OIDC_CLIENT_SECRET: "the-oidc-secret",
      OIDC_NAME: "Family",
    },
    stop: () => void server.close().closeAllConnections(),
  });
}
