// Where Jira Cloud and Data Center differ.
import { basicAuthorization } from "../desk/http.js";
import type { JiraSettings } from "./settings.js";

export interface Edition {
  root: string;
  authorization: string;
  /** A description or comment in which nothing is markup, so that a notice cannot mention or link. */
  literal(text: string): unknown;
}

/** Atlassian Document Format, which allows no empty text node. */
function document(text: string): object {
  const paragraphOf = (lines: string[]): object => ({
    type: "paragraph",
    content: lines.flatMap((line, index) => [
      ...(index > 0 ? [{ type: "hardBreak" }] : []),
      { type: "text", text: line },
    ]),
  });
  return {
    type: "doc",
    version: 1,
    content: text.split(/\n{2,}/).map((part) => paragraphOf(part.split("\n").filter(Boolean))),
  };
}

function noFormat(text: string): string {
  return `{noformat}\n${text.replace(/\{(?=noformat)/gi, "{ ")}\n{noformat}`;
}

export function editionOf({ email, token }: JiraSettings): Edition {
  return email
    ? { root: "/rest/api/3", authorization: basicAuthorization(email, token), literal: document }
    : { root: "/rest/api/2", authorization: `Bearer ${token}`, literal: noFormat };
}
