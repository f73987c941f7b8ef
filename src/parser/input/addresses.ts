const QUOTED_OR_COMMENT = /"(?:\\.|[^"\\])*"|\([^()]*\)/g;
const ADDRESS = /^[^@]+@[^@]+$/;

/** The addresses in a header, in lower case. What a display name or comment claims to be does not count. */
export function addressesIn(header: string): string[] {
  return header
    .replace(QUOTED_OR_COMMENT, " ")
    .split(/[,;]/)
    .flatMap((mailbox) => (/<([^<>]*)>/.exec(mailbox)?.[1] ?? mailbox).split(/[\s<>:]/))
    .filter((word) => ADDRESS.test(word))
    .map((address) => address.toLowerCase());
}

/** The first name in a header, with its encoded words still encoded. */
export function displayNameIn(header: string): string {
  const bracket = header.lastIndexOf("<");
  const name = bracket >= 0 ? header.slice(0, bracket) : (/\(([^()]*)\)/.exec(header)?.[1] ?? "");
  return name.replace(/\\(.)|"/g, "$1").trim();
}
