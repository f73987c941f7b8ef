import { clearLine, createInterface, cursorTo, type Interface } from "node:readline";
import type { Field, Form } from "../../src/cards/form.js";
import type { Answer, Dispatch, Request } from "../../src/chat/request.js";
import { oneLine } from "../../src/text.js";
import { LOCAL_CHANNEL, type ConsoleChat } from "./chat.js";
import { localPerson } from "./local-person.js";

const PROMPT = "maintbot> ";
const GIVE_UP = "cancel";
const CLEAR = "-";

export interface Terminal {
  input: NodeJS.ReadableStream & { isTTY?: boolean };
  output: NodeJS.WritableStream & { isTTY?: boolean };
}

/** Takes commands, button numbers and the answers to forms from a terminal or a pipe. */
export class ConsoleSession {
  private readonly reader: Interface;
  private readonly lines: AsyncIterator<string>;
  private readonly interactive: boolean;
  private waiting = false;

  constructor(
    private readonly chat: ConsoleChat,
    private readonly dispatch: Dispatch,
    { input, output }: Terminal,
  ) {
    this.interactive = input.isTTY === true && output.isTTY === true;
    this.reader = createInterface({ input, output, terminal: this.interactive });
    this.lines = this.reader[Symbol.asyncIterator]();
    chat.around = (write) => {
      const atPrompt = this.interactive && this.waiting;
      if (atPrompt && clearLine(output, 0)) cursorTo(output, 0);
      write();
      if (atPrompt) this.reader.prompt(true);
    };
  }

  /** Resolves to whether the person asked to leave. The end of a pipe is no such request. */
  async run(): Promise<boolean> {
    for (let line = await this.read(PROMPT); line !== null; line = await this.read(PROMPT)) {
      if (/^(quit|exit)$/i.test(line)) return true;
      if (line) await this.obey(line);
    }
    return this.interactive;
  }

  close(): void {
    this.reader.close();
  }

  private async read(prompt: string): Promise<string | null> {
    if (this.interactive) {
      this.reader.setPrompt(prompt);
      this.reader.prompt();
    }
    this.waiting = true;
    const next = await this.lines.next();
    this.waiting = false;
    if (next.done) return null;
    if (!this.interactive) this.chat.print(prompt + oneLine(next.value));
    return next.value.trim();
  }

  private ask(request: Pick<Request, "via" | "text" | "fields">): Promise<Answer> {
    return this.dispatch({ ...request, caller: localPerson(), channel: LOCAL_CHANNEL, prefix: "" });
  }

  private async obey(line: string): Promise<void> {
    const isNumber = /^\d+$/.test(line);
    const text = isNumber ? this.chat.commandOf(Number(line)) : line.replace(/^\/maint\b\s*/, "");
    if (text === undefined) return this.chat.print(`There is no button ${line}.`);
    let answer: Answer | null = await this.ask({ via: isNumber ? "button" : "command", text });
    while (answer?.kind === "form") answer = await this.fillIn(answer.form);
    if (!answer) this.chat.print("Nothing was changed.");
    else if (answer.kind !== "repeat") this.chat.show(answer.card);
  }

  /** Null when the person gives up. After an error, only the field at fault is asked for again. */
  private async fillIn({ title, intro, fields, command, submitLabel }: Form): Promise<Answer | null> {
    const help = `Enter keeps what is in brackets, "${CLEAR}" empties a field, "${GIVE_UP}" leaves the form.`;
    this.chat.print(
      ["", title, ...(intro?.split("\n") ?? []), ...(fields.length > 0 ? [help] : [])].map(oneLine).join("\n"),
    );
    const values = Object.fromEntries(fields.map(({ name, value = "" }) => [name, value]));
    if (fields.length === 0 && !/^y(es)?$/i.test((await this.read(`${submitLabel}? (yes/no) `)) ?? "")) return null;
    for (let open = fields; ;) {
      for (const field of open) {
        const value = await this.readField(field, values[field.name] ?? "");
        if (value === null) return null;
        values[field.name] = value;
      }
      const answer = await this.ask({ via: "form", text: command, fields: values });
      open = answer.kind === "error" ? fields.filter(({ name }) => name === answer.field) : [];
      if (answer.kind !== "error" || open.length === 0) return answer;
      this.chat.print(oneLine(answer.message));
    }
  }

  private async readField({ label, hint, choices = [], optional }: Field, present: string): Promise<string | null> {
    const guide = [...(hint ? [hint] : []), ...choices.map((choice, index) => `${index + 1}) ${choice.label}`)];
    if (guide.length > 0) this.chat.print(guide.map((line) => `  ${oneLine(line)}`).join("\n"));
    const typed = await this.read(
      `${label}${optional ? " (optional)" : ""}${present && ` [${oneLine(present.replaceAll("\n", ", "))}]`}: `,
    );
    if (typed === null || typed.toLowerCase() === GIVE_UP) return null;
    if (typed === "" || typed === CLEAR) return typed === "" ? present : "";
    return (
      choices.find((choice, index) => typed === String(index + 1) || typed.toLowerCase() === choice.label.toLowerCase())
        ?.value ?? typed
    );
  }
}
