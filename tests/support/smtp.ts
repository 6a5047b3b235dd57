import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server. `refuse` may give a reply code for a recipient. */
export async function startSmtp(port, refuse = () => undefined) {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS", "AUTH"],
    disableReverseLookup: true,
    closeTimeout: 1,
    onRcptTo({ address }, _session, accept) {
      const responseCode = refuse(address);
      accept(responseCode && Object.assign(new Error("Not now"), { responseCode }));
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
      accept();
    },
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { received, stop: () => new Promise((resolve) => server.close(resolve)) };
}
