// One text, in the markup that each of three programs puts on the clipboard.
export const PASTED = `## Lisbon

We took [tram 28](https://example.com/tram) and it was **very good**.

- Alfama
  - The *castle*
- Belém

> A city of light.

| Stop | Fare |
| --- | --- |
| Graça | 3.10 |`;

const PAGE = `<meta charset='utf-8'><h2 style="font-weight: 700; background-color: rgb(255, 255, 255);">Lisbon</h2>
<p style="font-weight: 400;">We took<span>&nbsp;</span><a href="https://example.com/tram">tram 28</a> and it was <strong>very good</strong>.</p>
<ul>
  <li>Alfama
    <ul><li>The <em>castle</em></li></ul>
  </li>
  <li><p>Belém</p></li>
</ul>
<blockquote><p>A city of light.</p></blockquote><script>alert(1)</script>
<table><thead><tr><th>Stop</th><th>Fare</th></tr></thead><tbody><tr><td>Graça</td><td>3.10</td></tr></tbody></table>`;

const wordItem = (level, bullet, words) =>
  `<p class=MsoListParagraphCxSpMiddle style='text-indent:-18.0pt;mso-list:l0 level${level} lfo1'><![if !supportLists]><span
style='font-family:Symbol'><span style='mso-list:Ignore'>${bullet}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
</span></span></span><![endif]>${words}<o:p></o:p></p>`;
const wordRow = (...cells) =>
  `<tr>${cells.map((cell) => `<td valign=top>\r\n<p class=MsoNormal>${cell}<o:p></o:p></p>\r\n</td>`).join("\r\n")}</tr>`;

const WORD = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=Generator content="Microsoft Word 15">
<!--[if gte mso 9]><xml><o:OfficeDocumentSettings></o:OfficeDocumentSettings></xml><![endif]-->
<style><!-- p.MsoNormal {margin:0cm;} --></style></head><body lang=EN-GB><!--StartFragment-->
<h2>Lisbon<o:p></o:p></h2>
<p class=MsoNormal>We took <a href="https://example.com/tram">tram\r\n28</a> and it was <b style='mso-bidi-font-weight:normal'>very good</b>.<o:p></o:p></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
${wordItem(1, "·", "Alfama")}${wordItem(2, "o", "The <i>castle</i>")}${wordItem(1, "·", "Belém")}
<p class=MsoQuote>A city of light.<o:p></o:p></p>
<table class=MsoTableGrid border=1>${wordRow("<b>Stop</b>", "<b>Fare</b>")}${wordRow("Graça", "3.10")}</table>
<!--EndFragment--></body></html>`;

const span = (words, style = "font-weight:400;font-style:normal;") =>
  `<span style="font-size:11pt;background-color:transparent;${style}white-space:pre-wrap;">${words}</span>`;
const docsItem = (level, words) =>
  `<li dir="ltr" aria-level="${level}"><p dir="ltr" role="presentation">${words}</p></li>`;
const docsRow = (...cells) =>
  `<tr>${cells.map((cell) => `<td><p dir="ltr">${span(cell)}</p></td>`).join("")}</tr>`;

const GOOGLE_DOCS = [
  `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1"><h2 dir="ltr">${span("Lisbon")}</h2>`,
  `<p dir="ltr">${span("We took ")}<a href="https://example.com/tram">${span("tram 28", "text-decoration:underline;")}</a>`,
  `${span(" and it was ")}${span("very ", "font-weight:700;")}${span("good", "font-weight:700;")}${span(".")}</p><br />`,
  `<ul>${docsItem(1, span("Alfama"))}<ul>${docsItem(2, span("The ") + span("castle", "font-style:italic;"))}</ul>${docsItem(1, span("Belém"))}</ul>`,
  `<p dir="ltr" style="line-height:1.38;margin-left: 36pt;">${span("A city of light.")}</p>`,
  `<div dir="ltr"><table><colgroup><col /><col /></colgroup><tbody>${docsRow("Stop", "Fare")}${docsRow("Graça", "3.10")}</tbody></table></div></b>`,
].join("");

export const CLIPBOARDS = { "a page": PAGE, Word: WORD, "Google Docs": GOOGLE_DOCS };
