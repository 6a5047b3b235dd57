import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server. `refuse` may give a reply for a recipient, as a code or a line. `afterDot` may delay the last reply, or give it. */
export async function startSmtp(port, refuse = () => undefined, { afterDot, ...options } = {}) {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS", "AUTH"],
    disableReverseLookup: true,
    closeTimeout: 1,
    ...options,
    onRcptTo({ address }, _session, accept) {
      const reply = refuse(address);
      accept(reply && replyOf(reply));
    },
    async onData(stream, { envelope }, accept) {
      const { subject, text, html, from, headerLines } = await simpleParser(stream);
      received.push({
        to: envelope.rcptTo.map(({ address }) => address).join(),
        from: from.text,
        subject,
        text,
        html,
        headerLines,
      });
      const reply = await afterDot?.(received.at(-1), server);
      accept(reply && replyOf(reply));
    },
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { received, stop: () => new Promise((resolve) => server.close(resolve)) };
}

function replyOf(line) {
  return Object.assign(new Error(String(line).slice(4) || "Not now"), { responseCode: parseInt(line) });
}
