// Checks plain data by hand, because a schema library would double the start-up time of `maintbot parse`.

export type Reader<Value> = (data: unknown, path: string) => Value;

export function fault(path: string, problem: string): Error {
  return new Error(`${path || "The description"}: ${problem}.`);
}

export const text: Reader<string> = (data, path) => {
  if (typeof data !== "string" || data.trim() === "") throw fault(path, "must be text");
  return data;
};

export function oneOrMore<Value>(read: Reader<Value>): Reader<Value[]> {
  return (data, path) => {
    if (!Array.isArray(data)) return [read(data, path)];
    if (data.length === 0) throw fault(path, "must not be an empty list");
    return data.map((item, index) => read(item, `${path}[${index}]`));
  };
}

/** A repeat of a group that ends in a repeat, as in (a+)+, can take for ever to fail. */
const NESTED_REPEAT = /(?<!\\)[+*](?:(?:\\.|[^\\()])[?*])?\)[+*]/;

export const expression: Reader<RegExp> = (data, path) => {
  const source = text(data, path);
  if (NESTED_REPEAT.test(source)) throw fault(path, "repeats a repeat, as in (a+)+, which can hang on some mail");
  try {
    return new RegExp(source, "im");
  } catch (error) {
    throw fault(path, `is not a regular expression (${(error as Error).message})`);
  }
};

export const texts = oneOrMore(text);
export const expressions = oneOrMore(expression);

/** Keeps the order of the keys as written. Each key is optional, and no other is allowed. */
export function mapping<Shape extends object>(readers: { [Key in keyof Shape]: Reader<Shape[Key]> }): Reader<
  Partial<Shape>
> {
  return (data, path) => {
    const known = Object.keys(readers);
    if (typeof data !== "object" || data === null || Array.isArray(data))
      throw fault(path, `must be a mapping with any of ${known.join(", ")}`);
    const entries = Object.entries(data).map(([key, value]) => {
      const at = path === "" ? key : `${path}.${key}`;
      if (!known.includes(key)) throw fault(at, `is not a known key; use ${known.join(", ")}`);
      return [key, readers[key as keyof Shape](value, at)];
    });
    return Object.fromEntries(entries) as Partial<Shape>;
  };
}
