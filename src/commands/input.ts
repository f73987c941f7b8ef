import { UserError } from "../errors.js";
import { clip, didYouMean } from "../text.js";
import { tokenize, type Token } from "./line.js";

export interface Syntax {
  name: string;
  /** The keys of its key:value options, which are also the names of its form's fields. */
  options?: readonly string[];
  /** Its words may be any text, so an unknown key:value is a word rather than a mistake. */
  freeText?: boolean;
}

/** A command's arguments, the same whether they were typed, came with a button or were filled into a form. */
export class Input {
  /** The arguments that are not options. */
  readonly words: string[] = [];
  private readonly tokens: Token[];
  private readonly options = new Map<string, string[]>();

  constructor(
    private readonly line: string,
    syntax: Syntax,
    private readonly fields: Readonly<Record<string, string>> = {},
  ) {
    const known = syntax.options ?? [];
    this.tokens = tokenize(line).slice(1);
    for (const { text } of this.tokens) {
      const [, typed = "", value = ""] = /^(?:--)?([a-z]+)[:=](.*)$/is.exec(text) ?? [];
      const key = typed.toLowerCase();
      const name = known.find((option) => option === key || `${option}s` === key || option === `${key}s`);
      if (name) this.options.set(name, [...(this.options.get(name) ?? []), value]);
      else if (!key || syntax.freeText) this.words.push(text);
      else throw new UserError(`${syntax.name} has no option "${clip(key, 30)}".${didYouMean(key, known)}`);
    }
  }

  private values(name: string): string[] {
    const field = Object.hasOwn(this.fields, name) ? this.fields[name] : undefined;
    return field === undefined ? (this.options.get(name) ?? []) : [field];
  }

  /** Whether the option was given at all, even empty. */
  has(name: string): boolean {
    return this.values(name).length > 0;
  }

  /** Undefined when it is missing or empty. */
  option(name: string): string | undefined {
    return this.values(name).at(-1)?.trim() || undefined;
  }

  /** Every value of an option, which may be repeated or hold several between commas or on separate lines. */
  list(name: string): string[] {
    return this.values(name)
      .flatMap((value) => value.split(value.includes("\n") ? "\n" : ","))
      .map((value) => value.trim())
      .filter(Boolean);
  }

  /** The line as it was typed, after its first `skipped` arguments. */
  textAfter(skipped: number): string {
    const [first, ...others] = this.tokens.slice(skipped);
    if (!first) return "";
    return others.length === 0 ? first.text : this.line.slice(first.offset).trim();
  }
}
