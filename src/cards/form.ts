export interface Field {
  /** The command's option that this field fills. */
  name: string;
  /** At most 24 characters, the least that any platform allows. */
  label: string;
  kind: "text" | "multiline" | "choice";
  choices?: { value: string; label: string }[];
  value?: string;
  hint?: string;
  optional?: boolean;
}

/** A dialog in no platform's format. Its title and submit label are at most 24 characters. */
export interface Form {
  title: string;
  submitLabel: string;
  /** The command line that a submission runs, with the fields as its options. */
  command: string;
  /** Literal text above the fields. */
  intro?: string;
  fields: Field[];
}
