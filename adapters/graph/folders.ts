import { z } from "zod";
import { didYouMean, keyOf, listSome } from "../../src/text.js";
import type { Api } from "../mail/api.js";
import { readPages } from "./pages.js";

/** Names that work whatever the mailbox's language. */
const WELL_KNOWN = ["inbox", "archive", "junkemail"];

const folder = z.object({ id: z.string(), displayName: z.string() });

/** The address of a folder, from a path of names such as Inbox/Carriers. */
export async function folderUrl(api: Api, mailboxUrl: string, path: string): Promise<string> {
  let url: string | undefined;
  for (const name of path.split("/").filter(Boolean)) {
    let id = keyOf(name);
    if (url || !WELL_KNOWN.includes(id)) {
      const children = url ? `${url}/childFolders` : `${mailboxUrl}/mailFolders`;
      const { rows } = await readPages(api, `${children}?$select=displayName&$top=100`, folder);
      const found = rows.find(({ displayName }) => keyOf(displayName) === keyOf(name));
      const names = rows.map(({ displayName }) => displayName);
      const hint = didYouMean(name, names) || (names.length > 0 ? ` There are ${listSome(names, 10)}.` : "");
      if (!found) throw new Error(`The mailbox has no folder "${path}".${hint}`);
      id = found.id;
    }
    url = `${mailboxUrl}/mailFolders/${encodeURIComponent(id)}`;
  }
  if (!url) throw new Error(`"${path}" names no folder.`);
  return url;
}
