import { clearLine, cursorTo } from "node:readline";

const REDRAW_MS = 100;

/** One line that rewrites itself on a terminal, and is silent anywhere else. */
export class Progress {
  private drawnAt = performance.now();
  private showing = false;

  constructor(private readonly output: NodeJS.WriteStream = process.stderr) {}

  show(text: string): void {
    if (!this.output.isTTY || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.clear();
    this.output.write(text.slice(0, (this.output.columns || 80) - 1));
    this.drawnAt = performance.now();
    this.showing = true;
  }

  clear(): void {
    if (this.showing && clearLine(this.output, 0)) cursorTo(this.output, 0);
    this.showing = false;
  }
}
