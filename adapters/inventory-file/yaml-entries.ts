import { isCollection, isNode, LineCounter, parseDocument } from "yaml";
import { messageOf, UserError } from "../../src/errors.js";

/** Each use of an anchor counts, and one may serve every circuit. */
const MOST_ALIAS_USES = 100_000;

/** One mapping of a list. */
export class Entry {
  constructor(
    private readonly values: Record<string, unknown>,
    private readonly path: readonly (string | number)[],
    private readonly file: YamlFile,
  ) {}

  get keys(): string[] {
    return Object.keys(this.values);
  }

  locate(key?: string): string {
    return this.file.locate(key === undefined ? this.path : [...this.path, key]) + (key ? ` (${key})` : "");
  }

  complain(key: string, problem: string): void {
    this.file.problems.push(`${this.locate(key)}: ${problem}`);
  }

  value(key: string): string | string[] {
    const value = this.values[key] ?? "";
    if (typeof value === "string") return value.trim();
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    this.complain(key, "must be text, or a list of texts.");
    return "";
  }

  text(key: string): string {
    return [this.value(key)].flat().join(", ");
  }

  entries(key: string): Entry[] {
    return this.file.entries(this.values[key], [...this.path, key]);
  }
}

/** A YAML file whose values are all text, so that 00123 keeps its zeros, and that knows where each stands. */
export class YamlFile {
  readonly problems: string[] = [];
  readonly data: unknown;
  private readonly lines = new LineCounter();
  private readonly document: ReturnType<typeof parseDocument>;

  constructor(name: string, text: string) {
    const options = {
      schema: "failsafe",
      merge: true,
      lineCounter: this.lines,
      prettyErrors: false,
      logLevel: "error",
    } as const;
    this.document = parseDocument(text, options);
    const [error] = this.document.errors;
    if (error) throw new UserError(`${name} is not valid YAML at ${this.placeOf(error.pos[0])}: ${error.message}.`);
    try {
      this.data = this.document.toJS({ maxAliasCount: MOST_ALIAS_USES });
    } catch (cause) {
      throw new UserError(`${name} is not valid YAML: ${messageOf(cause)}.`);
    }
  }

  private placeOf(offset: number): string {
    const { line, col } = this.lines.linePos(offset);
    return `line ${line}, column ${col}`;
  }

  /** The place of a value, or of the nearest thing around it when it is missing. */
  locate(path: readonly (string | number)[]): string {
    const { contents } = this.document;
    const node = path.length > 0 && isCollection(contents) ? contents.getIn(path, true) : contents;
    if (isNode(node) && node.range) return this.placeOf(node.range[0]);
    return path.length > 0 ? this.locate(path.slice(0, -1)) : "line 1";
  }

  entries(list: unknown, path: readonly (string | number)[]): Entry[] {
    if (!list) return [];
    if (!Array.isArray(list)) {
      this.problems.push(`${this.locate(path)}: ${path.at(-1)} must be a list, with "- " before each entry.`);
      return [];
    }
    return list.flatMap((item: unknown, index) => {
      if (item && typeof item === "object" && !Array.isArray(item))
        return new Entry(item as Record<string, unknown>, [...path, index], this);
      this.problems.push(`${this.locate([...path, index])}: an entry must have keys and values.`);
      return [];
    });
  }
}
