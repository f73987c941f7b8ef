// A real SMTP server, and the carrier's NOC behind it.
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

const PASSWORD = "stand-in-smtp-password";
let answers = 0;

/** An answer as a mail program writes it: the words, then our mail quoted. */
export function answerTo(
  mail,
  words,
  { headers = [], from = "Nordlink NOC <noc@nordlink.example.net>", subject = mail.subject } = {},
) {
  return [
    ...headers,
    `From: ${from}`,
    "To: maintenance@example.net",
    `Subject: ${subject}`,
    `Date: ${mail.date.toUTCString()}`,
    `Message-ID: <answer.${++answers}@nordlink.example.net>`,
    `In-Reply-To: ${mail.messageId}`,
    "Content-Type: text/plain; charset=utf-8",
    "",
    words,
    "",
    `On ${mail.date.toUTCString()}, netops@example.net wrote:`,
    ...mail.text.split("\n").map((line) => `> ${line}`),
  ].join("\r\n");
}

export async function startNoc(more = {}, serverOptions = {}) {
  const desk = { tickets: [], next: undefined, refusal: "No such mailbox here" };
  const takeNext = (how) => desk.next === how && !(desk.next = undefined);
  const refusal = (message, responseCode) => Object.assign(new Error(message), { responseCode });
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    ...serverOptions,
    onAuth: ({ username, password }, _session, done) =>
      password === PASSWORD ? done(null, { user: username }) : done(refusal("Wrong password", 535)),
    onRcptTo: (_address, _session, done) =>
      done(takeNext("refuse") ? refusal(desk.refusal, 550) : takeNext("defer") ? refusal("Try later", 451) : null),
    async onData(stream, { envelope }, done) {
      const mail = await simpleParser(stream);
      const thread = desk.tickets.find((ticket) => ticket.mail.messageId === mail.inReplyTo);
      const recipients = envelope.rcptTo.map(({ address }) => address);
      if (thread) thread.notes.push(mail.text);
      else desk.tickets.push({ number: /MB-\w+/.exec(mail.subject)[0], mail, recipients, body: mail.text, notes: [] });
      if (!takeNext("hang")) done();
    },
  });
  // A client that is killed resets its connection.
  server.on("error", () => undefined);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const connection = {
    host: "127.0.0.1",
    port: server.server.address().port,
    security: "none",
    user: "bot",
    password: PASSWORD,
  };
  return Object.assign(desk, {
    desks: { email: { ...connection, from: "netops@example.net", replyTo: "maintenance@example.net", ...more } },
    kind: "question",
    button: "Ask a question",
    field: "message",
    ending: "answered",
    finish: ({ mail }, bot) => bot.drop(answerTo(mail, "Yes, the light stays on.")),
    isCancelled: ({ notes }) => notes.some((note) => note.includes("Please disregard")),
  });
}
