/** A way in which senders misname a text part's charset, and how its decoded text gives that away. */
export interface Mislabelling {
  label: RegExp;
  actual: string;
  shows: (body: string) => boolean;
  /** What appears if the label was right after all. */
  disproof: string;
}

export const MISLABELLINGS: readonly Mislabelling[] = [
  {
    label: /(;\s{0,20}charset="?)(?:utf-?8|us-ascii)/gi,
    actual: "windows-1252",
    shows: (body) => body.includes("\ufffd") && !/[\u0080-\ufffc]/.test(body),
    disproof: "ï¿½",
  },
  {
    label: /(;\s{0,20}charset="?)(?:iso-8859-15?|windows-1252|latin-?1)\b/gi,
    actual: "utf-8",
    shows: (body) => /[ÂÃ][\x80-\xbf]|â€/.test(body),
    disproof: "\ufffd",
  },
];
