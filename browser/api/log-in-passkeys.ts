// The browser's half of a passkey that logs in.
import {
  browserSupportsWebAuthn,
  startAuthentication,
  startRegistration,
  WebAuthnAbortService,
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
} from "@simplewebauthn/browser";

export type CreationOrder = PublicKeyCredentialCreationOptionsJSON;

/** `answer` is JSON for the server. */
type Outcome = Partial<Record<"answer" | "problem", string>>;

const PASSKEY_OPTIONS_PATH = "/users/log_in/passkey";

export { browserSupportsWebAuthn as hasPasskeys };

export function makeLogInPasskey(optionsJSON: CreationOrder): Promise<Outcome> {
  return outcomeOf(
    () => startRegistration({ optionsJSON }),
    "No passkey was made. The prompt may have been closed.",
  );
}

/** With `inEmailField` there is no prompt: it waits until one is picked among that field's suggestions. */
export function askForPasskey(inEmailField: boolean): Promise<Outcome> {
  return outcomeOf(async () => {
    const reply = await fetch(PASSKEY_OPTIONS_PATH, { method: "POST" });
    const optionsJSON = (await reply.json()) as PublicKeyCredentialRequestOptionsJSON;
    return startAuthentication({ optionsJSON, useBrowserAutofill: inEmailField });
  }, "No passkey was given. It may have been deleted, or be on another device.");
}

export function stopAsking(): void {
  WebAuthnAbortService.cancelCeremony();
}

async function outcomeOf(ask: () => Promise<object>, whenNone: string): Promise<Outcome> {
  if (!browserSupportsWebAuthn()) return { problem: "Passkeys need HTTPS, and a browser that has them." };
  try {
    // A passkey's PRF can unlock sealed journals, so no extension's result ever goes to the server.
    return { answer: JSON.stringify({ ...(await ask()), clientExtensionResults: {} }) };
  } catch (error) {
    const { name } = error as Error;
    if (name === "InvalidStateError")
      return { problem: "This device has a passkey for your account already." };
    if (name === "SecurityError")
      return {
        problem: "Passkeys work only at this server’s own address, and that must be a name and not a number.",
      };
    return { problem: whenNone };
  }
}
