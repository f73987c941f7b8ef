import { UserError } from "../errors.js";
import { clip, didYouMean, nearest } from "../text.js";
import { tokenize, type Token } from "./line.js";

export interface Syntax {
  name: string;
  /** The keys of its key:value options, which are also the names of its form's fields. */
  options?: readonly string[];
  /** Its words may be any text, so an unknown key:value is a word rather than a mistake. */
  freeText?: boolean;
}

const SYNONYMS = new Map([
  ["carrier", "provider"],
  ["zone", "tz"],
  ["timezone", "tz"],
  ["reminder", "remind"],
]);

/** "site:Oslo", "site=Oslo" and "--site"; the last has its value in the next word. Phones turn -- into a dash. */
function optionIn(word: string): { key: string; value: string } | null {
  const [, key, value = ""] = /^(?:--|—)?([a-z]+)[:=](.*)$/is.exec(word) ?? /^(?:--|—)([a-z]+)$/i.exec(word) ?? [];
  return key ? { key: key.toLowerCase(), value } : null;
}

/** A command's arguments, the same whether they were typed, came with a button or were filled into a form. */
export class Input {
  /** The arguments that are not options. */
  readonly words: string[] = [];
  private readonly tokens: Token[];
  private readonly options = new Map<string, string[]>();

  constructor(
    private readonly line: string,
    private readonly syntax: Syntax,
    private readonly fields: Readonly<Record<string, string>> = {},
  ) {
    this.tokens = tokenize(line).slice(1);
    let unfinished: string[] | null = null;
    for (const { text } of this.tokens) {
      const option = optionIn(text);
      const name = option && this.nameFor(option.key);
      let values: string[] | null = null;
      if (name) {
        values = this.options.get(name) ?? [];
        values.push(option.value);
        this.options.set(name, values);
      } else if (unfinished) {
        values = unfinished;
        values.push(`${values.pop()} ${text}`.trim());
      } else if (option && !syntax.freeText && /[:=]/.test(text)) throw this.noOption(option.key);
      else this.words.push(text);
      // People put a space after the colon, and after each comma of a list.
      unfinished = /^$|,$/.test(values?.at(-1) ?? " ") ? values : null;
    }
  }

  private nameFor(key: string): string | undefined {
    const singular = key.replace(/s$/, "");
    const spellings = [key, singular, `${key}s`, SYNONYMS.get(singular)];
    return spellings.find((spelling) => spelling && this.syntax.options?.includes(spelling));
  }

  private noOption(key: string): UserError {
    const { name, options = [] } = this.syntax;
    return new UserError(`${name} has no option "${clip(key, 30)}".${didYouMean(key, options)}`);
  }

  /** Where free text is a comment, a mistyped option would become part of it and be left out of the plan. */
  refuseMistypedOptions(): void {
    const keys = this.words
      .map(optionIn)
      .flatMap((option) => (option?.value && option.key.length > 4 ? option.key : []));
    const mistyped = keys.find((key) => nearest(key, this.syntax.options ?? []));
    if (mistyped) throw this.noOption(mistyped);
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
