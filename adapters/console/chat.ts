import type { Button, Card } from "../../src/cards/card.js";
import type { Outgoing } from "../../src/chat/platform.js";
import type { ChatAdapter } from "../service.js";
import { savePicture } from "./picture.js";
import { hasColour, paint, renderCard } from "./render.js";

/** The channel in which the console's commands and `maintbot run` are given. */
export const LOCAL_CHANNEL = "console:local";

/** Shows what is posted to `console:` channels. Each button gets a number, by which a session can press it. */
export class ConsoleChat implements ChatAdapter {
  readonly name: string = "console";
  readonly pace: number = 0;
  /** Set by a session, which has a prompt to keep out of the way. */
  around: (write: () => void) => void = (write) => write();
  private readonly numbers = new Map<string, number>();
  private readonly colour: boolean;

  constructor(
    private readonly output: NodeJS.WritableStream & { isTTY?: boolean },
    private readonly dataDir: string,
  ) {
    this.colour = hasColour(output);
  }

  post({ channel, card, key, thread }: Outgoing): Promise<string> {
    this.show(card, `${thread ? "reply" : "message"} in #${channel}`);
    return Promise.resolve(key);
  }

  update(channel: string, _messageId: string, card: Card): Promise<void> {
    this.show(card, `card edited in #${channel}`);
    return Promise.resolve();
  }

  show(card: Card, caption?: string): void {
    const rule = caption ? [paint(this.colour, "dim", `── ${caption} ──`)] : [];
    const text = renderCard(card, {
      colour: this.colour,
      button: (button) => `${this.numberOf(button)} ${button.label}`,
    });
    this.print(["", ...rule, text, ...savePicture(card, this.dataDir)].join("\n"));
  }

  print(text: string): void {
    this.around(() => void this.output.write(`${text}\n`));
  }

  commandOf(number: number): string | undefined {
    return [...this.numbers].find(([, given]) => given === number)?.[0];
  }

  /** A button keeps its number, so that one read off an older card does what that card said. */
  private numberOf({ command }: Button): number {
    const number = this.numbers.get(command) ?? this.numbers.size + 1;
    this.numbers.set(command, number);
    return number;
  }
}
