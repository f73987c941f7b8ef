// Mattermost's text names people and channels; maintbot knows them by id.
import { isMention, linesIn, mapInlines, type Card, type Inline } from "../../src/cards/card.js";
import { splitId, type Person } from "../../src/chat/person.js";
import { unique } from "../../src/collections.js";
import { isMattermostId, type Client } from "./client.js";

const TYPED_MENTION = /(?<![\w.])@([a-z0-9](?:[\w.-]*[a-z0-9])?)/gi;
const TYPED_CHANNEL = /(?<=\bchannel[:=])~([\w-]+)/i;
const MOST_MENTIONS = 20;

export function personOf(id: string, username?: string): Person {
  return { id: `mattermost:${id}`, name: username || id };
}

/** A name that cannot be looked up stays a word, as a group's name does. */
export async function readTyped(
  client: Client,
  message: string,
  teamId: string,
): Promise<{ text: string; mentioned: Person[] }> {
  // Text copied from our own cards brings their zero-width spaces along.
  const typed = message.replaceAll("\u200b", "");
  const names = unique([...typed.matchAll(TYPED_MENTION)].map(([, name = ""]) => name.toLowerCase()));
  const channelName = TYPED_CHANNEL.exec(typed)?.[1];
  const [users, channel] = await Promise.all([
    names.length > 0 ? client.getProfilesByUsernames(names.slice(0, MOST_MENTIONS)).catch(() => []) : [],
    channelName && isMattermostId(teamId) ? client.getChannelByName(teamId, channelName).catch(() => null) : null,
  ]);
  return {
    text: channel ? typed.replace(TYPED_CHANNEL, `mattermost:${channel.id}`) : typed,
    mentioned: names.flatMap((name) =>
      users.filter(({ username }) => username === name).map(({ id }) => personOf(id, name)),
    ),
  };
}

function mentionedId(inline: Inline): string | null {
  if (!isMention(inline)) return null;
  const { platform, local } = splitId(inline.id);
  return platform === "mattermost" && isMattermostId(local) ? local : null;
}

/** A mention works by today's user name, which the card may not have. */
export async function withUsernames(client: Client, card: Card): Promise<Card> {
  const ids = unique(
    linesIn(card)
      .flat()
      .flatMap((inline) => mentionedId(inline) ?? []),
  );
  if (ids.length === 0) return card;
  const users = await client.getProfilesByIds(ids).catch(() => []);
  const renamed = (inline: Inline): Inline => {
    const user = users.find(({ id }) => id === mentionedId(inline));
    return user ? { kind: "mention", id: `mattermost:${user.id}`, text: user.username } : inline;
  };
  return mapInlines(card, renamed);
}
