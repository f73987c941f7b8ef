// What Teams sends, as far as maintbot reads it.
import { z } from "zod";
import type { Person } from "../../src/chat/person.js";
import type { Origin } from "../held-forms.js";

const optionalText = z.string().optional().catch(undefined);
const account = z.object({ id: z.string().min(1), name: optionalText, aadObjectId: optionalText });
const withId = z.object({ id: z.string() }).optional().catch(undefined);

export const activitySchema = z.object({
  type: z.string(),
  id: optionalText,
  name: optionalText,
  action: optionalText,
  channelId: z.literal("msteams"),
  /** The SDK holds a token to this address only when there is one. */
  serviceUrl: z.url({ protocol: /^https?$/ }),
  from: account,
  recipient: account.extend({ isTargeted: z.boolean().catch(false) }),
  conversation: z.object({ id: z.string().min(1), conversationType: optionalText, tenantId: optionalText }),
  channelData: z.object({ tenant: withId }).optional().catch(undefined),
  text: z.string().catch(""),
  entities: z.array(z.unknown()).catch([]),
  value: z.unknown().optional(),
});

export type Activity = z.output<typeof activitySchema>;
export type Account = z.output<typeof account>;

const mentionSchema = z.object({ type: z.literal("mention"), text: z.string().min(1), mentioned: account });

export function mentionsIn({ entities }: Activity): z.output<typeof mentionSchema>[] {
  return entities.flatMap((entity) => mentionSchema.safeParse(entity).data ?? []);
}

export function tenantOf({ channelData, conversation }: Activity): string | undefined {
  return (channelData?.tenant?.id ?? conversation.tenantId)?.toLowerCase();
}

/** Teams' own id for a person differs from bot to bot. The directory's is the one that an admin can look up. */
export function personOf({ id, name, aadObjectId = id }: Account): Person {
  return { id: `teams:${aadObjectId}`, name: name || aadObjectId };
}

export function isPersonal({ conversation }: Activity): boolean {
  return conversation.conversationType === "personal";
}

/** In a channel, each thread is a conversation of its own. */
export function withoutThread(conversationId: string): string {
  return conversationId.replace(/;messageid=.*/, "");
}

/** A personal chat goes by its person's id. */
export function originOf(activity: Activity): Origin {
  const { from, recipient, conversation } = activity;
  const caller = personOf(from);
  return isPersonal(activity)
    ? { caller, channel: caller.id, prefix: "" }
    : { caller, channel: `teams:${withoutThread(conversation.id)}`, prefix: `@${recipient.name ?? "maintbot"} ` };
}
