import { escapeHtml } from "@/core/text/plain";

/** What a mail says, before it is laid out as text and as HTML. */
export interface MailContent {
  subject: string;
  opening: string;
  link?: { label: string; url: string };
  closing: string;
  /** A page for people, and an address that a mail program posts to (RFC 8058). */
  unsubscribe?: { page: string; post: string };
}

export interface MailMessage {
  to: string;
  subject: string;
  text: string;
  html: string;
  headers?: Record<string, string>;
}

export function layOut(to: string, content: MailContent): MailMessage {
  const { subject, opening, link, closing, unsubscribe } = content;
  const text = [opening, link?.url, closing, unsubscribe && `Unsubscribe: ${unsubscribe.page}`];
  const headers = unsubscribe && {
    "List-Unsubscribe": `<${unsubscribe.post}>`,
    "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
  };
  return { to, subject, text: `${text.filter(Boolean).join("\n\n")}\n`, html: asHtml(content), headers };
}

function asHtml({ subject, opening, link, closing, unsubscribe }: MailContent): string {
  const button =
    link &&
    `<p><a href="${escapeHtml(link.url)}" style="display:inline-block;padding:10px 20px;border-radius:8px;background:#8b492a;color:#fff;font-family:sans-serif;text-decoration:none">${escapeHtml(link.label)}</a></p>`;
  return `<!doctype html>
<html lang="en">
<body style="margin:0;padding:32px 16px;background:#faf8f4;color:#26201a;font:17px/1.6 Georgia,serif">
<div style="max-width:32em;margin:auto">
<h1 style="font-size:24px;font-weight:normal">${escapeHtml(subject)}</h1>
<p>${escapeHtml(opening)}</p>
${button ?? ""}
<p style="color:#69625a">${escapeHtml(closing)}</p>
${unsubscribe ? `<p><a href="${escapeHtml(unsubscribe.page)}" style="color:#69625a">Unsubscribe</a></p>` : ""}
</div>
</body>
</html>
`;
}
