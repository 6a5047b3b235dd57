import { escapeHtml } from "../text/plain";

/** What a mail says, before it is laid out as text and as HTML. */
export interface Letter {
  subject: string;
  opening: string;
  link?: { label: string; url: string };
  closing: string;
}

export interface Message {
  to: string;
  subject: string;
  text: string;
  html: string;
}

export function layOut(to: string, letter: Letter): Message {
  const text = [letter.opening, letter.link?.url, letter.closing].filter(Boolean).join("\n\n");
  return { to, subject: letter.subject, text: `${text}\n`, html: asHtml(letter) };
}

function asHtml({ subject, opening, link, closing }: Letter): string {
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
</div>
</body>
</html>
`;
}
