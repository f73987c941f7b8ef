import type { Person } from "../../src/chat/person.js";
import { mentionsIn, personOf, withoutThread, type Account, type Activity } from "./activity.js";
import type { Connector } from "./sdk.js";

const MOST_MENTIONS = 20;
const ENTITIES: Record<string, string> = { nbsp: " ", lt: "<", gt: ">", quot: '"', "#39": "'", amp: "&" };

function plain(markup: string): string {
  return markup
    .replace(/<br\s*\/?>|<\/p>/g, "\n")
    .replace(/<\/?(at|p)>/g, "")
    .replace(/&(nbsp|lt|gt|quot|#39|amp);/g, (whole, name: string) => ENTITIES[name] ?? whole)
    .replaceAll("\u00a0", " ")
    .trim();
}

/** A mention seldom has the directory's id, so the roster is asked. A tag is not on it, and stays a word. */
async function identify(connector: Connector, activity: Activity, account: Account): Promise<Person[]> {
  const conversation = { serviceUrl: activity.serviceUrl, id: withoutThread(activity.conversation.id) };
  const aadObjectId = account.aadObjectId ?? (await connector.objectIdOf(conversation, account.id).catch(() => null));
  if (aadObjectId) return [personOf({ ...account, aadObjectId })];
  return account.id.startsWith("29:") ? [personOf(account)] : [];
}

/** What a person typed, without the bot's own mention and the markup that Teams wraps around the others. */
export async function readTyped(
  connector: Connector,
  activity: Activity,
): Promise<{ text: string; mentioned: Person[] }> {
  let { text } = activity;
  const people: Account[] = [];
  for (const { text: markup, mentioned } of mentionsIn(activity).slice(0, MOST_MENTIONS)) {
    let word = "";
    if (mentioned.id.startsWith("19:")) word = `teams:${mentioned.id}`;
    else if (mentioned.id !== activity.recipient.id) {
      word = `@${(mentioned.name ?? plain(markup)).replace(/\s+/g, "-")}`;
      people.push(mentioned);
    }
    text = text.replace(markup, () => word);
  }
  const mentioned = await Promise.all(people.map((account) => identify(connector, activity, account)));
  // People who know the bot from another platform begin with its slash command.
  return { text: plain(text).replace(/^\/(maint(bot)?\b\s*)?/, ""), mentioned: mentioned.flat() };
}
