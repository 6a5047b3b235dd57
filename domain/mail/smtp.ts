import { createTransport } from "nodemailer";
import { log } from "@/runtime/log";
import type { MailMessage } from "./layout";

/** `refused` and `deferred` concern one message; `unreachable` concerns the server or our account on it. */
export type SmtpOutcome = "sent" | "refused" | "deferred" | "unreachable";

export async function sendBySmtp(url: string, from: string, message: MailMessage): Promise<SmtpOutcome> {
  const transport = createTransport({
    url,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
  });
  try {
    // As an object, the address is not parsed for a name or a list.
    await transport.sendMail({ ...message, from, to: { name: "", address: message.to } });
    return "sent";
  } catch (error) {
    return reportFailure(error as SmtpError);
  } finally {
    transport.close();
  }
}

interface SmtpError extends Error {
  command?: string;
  responseCode?: number;
}

function reportFailure({ command, responseCode = 0, message }: SmtpError): SmtpOutcome {
  // 530 asks us to log in first, which no message is to blame for.
  const aboutMessage = (command === "RCPT TO" || command === "DATA") && responseCode !== 530;
  const outcome = !aboutMessage ? "unreachable" : responseCode >= 500 ? "refused" : "deferred";
  // A reply to DATA may quote the message, and with it a link.
  log.warn(
    { outcome, command, responseCode, reason: command === "DATA" ? undefined : message },
    "Mail not sent",
  );
  return outcome;
}
