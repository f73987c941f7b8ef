// A fixture holds only what its test needs. Real mail also has routing headers, styling and a legal footer.
import { createHash } from "node:crypto";
import { encode, wrap } from "libqp";

const RELAYS = ["out.carrier", "filter", "edge", "mailbox"];
const STYLE = "font-family:Arial,Helvetica,sans-serif;font-size:10pt;color:#222222;margin:0;padding:2px 6px";
const FOOTER = [
  "This message and anything attached to it are meant only for the people it is addressed to.",
  "If it has reached you by mistake, please tell the sender and remove it from your systems.",
  "We may monitor mail for security and training, as our privacy statement at https://www.example.net/privacy explains.",
];

function routingHeaders(mail: string): string {
  const signature = createHash("shake256", { outputLength: 256 }).update(mail).digest("base64");
  const hops = RELAYS.map(
    (relay, hop) =>
      `Received: from ${relay}.example.net (${relay}.example.net [192.0.2.${hop + 1}])\n\tby mx${hop}.example.net ` +
      `with ESMTPS id ${signature.slice(hop, hop + 14)}\n\tfor <noc@example.net>; Mon, 01 Mar 2027 09:00:0${hop} +0000\n`,
  );
  const dkim = `DKIM-Signature: v=1; a=rsa-sha256; d=example.net; s=mail;\n\tb=${signature.replace(/.{72}/g, "$&\n\t")}\n`;
  return `Return-Path: <bounces@example.net>\n${hops.join("")}${dkim}`;
}

function styled(html: string): string {
  const footer = FOOTER.map((sentence) => `<p>${sentence}</p>`).join("\n");
  return html.replace(/<\/body>|$/i, `${footer}$&`).replace(/<(p|td|th|li|table)>/g, `<$1 style="${STYLE}">`);
}

export function asDelivered(fixture: Buffer): Buffer {
  const mail = fixture.toString().replaceAll("\r\n", "\n");
  const headEnd = mail.indexOf("\n\n");
  const [head, body] = [mail.slice(0, headEnd), mail.slice(headEnd + 2)];
  const type = /^Content-Transfer-Encoding/im.test(head)
    ? undefined
    : /^Content-Type: text\/(html|plain)/im.exec(head)?.[1];
  const dressed = type === "html" ? styled(body) : `${body}\n${FOOTER.join("\n")}\n`;
  const encoded = type ? `${head}\nContent-Transfer-Encoding: quoted-printable\n\n${wrap(encode(dressed))}` : mail;
  return Buffer.from(`${routingHeaders(mail)}${encoded}`.replace(/\r?\n/g, "\r\n"));
}
