import { aside, link, paragraph, simpleCard, type Line } from "../cards/card.js";
import { short } from "../cards/wording.js";
import { splitId } from "../chat/person.js";
import type { Request } from "../chat/request.js";
import { UserError } from "../errors.js";
import type { Maintenance } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { formatDuration } from "../time/duration.js";
import { toCaller, type Call, type Command } from "./command.js";
import type { Input } from "./input.js";
import { leadingMaintenance, namedMaintenance } from "./naming.js";

export type WebPage = "" | "circuits" | "review" | `maintenances/${number}`;

export interface SignInLink {
  url: string;
  /** False for the server's own address, which only someone near the server can open. */
  isPublic: boolean;
  /** Seconds. */
  lifetime: number;
}

export interface SignIn {
  /** Null when no server is running and none has a public address. `zone` serves until the browser says its own. */
  linkTo(page: WebPage, asker: Pick<Request, "caller" | "channel">, zone: string): Promise<SignInLink | null>;
  /** Ends every link and session. */
  revokeAll(): Promise<void>;
}

const PAGES = new Map<string, { page: WebPage; name: string }>([
  ["timeline", { page: "", name: "the timeline" }],
  ["circuits", { page: "circuits", name: "the circuits" }],
  ["review", { page: "review", name: "the review queue" }],
]);

function isRevoke({ words }: Input): boolean {
  return words.join(" ").toLowerCase() === "revoke";
}

async function destinationOf(call: Call): Promise<{ page: WebPage; name: string }> {
  const typed = call.input.words.join(" ");
  return PAGES.get(typed.toLowerCase() || "timeline") ?? maintenancePage((await namedMaintenance(call)).maintenance);
}

function maintenancePage({ id, state }: Maintenance): { page: WebPage; name: string } {
  return { page: `maintenances/${id}`, name: short(labelOf(state)) };
}

function canOpen({ request }: Call, { isPublic }: SignInLink): boolean {
  return isPublic || splitId(request.caller.id).platform === "console";
}

function terms({ lifetime }: SignInLink): string {
  return `The link signs in whoever opens it in the next ${formatDuration(lifetime)}, so keep it to yourself.`;
}

export function webCommand(signIn: SignIn): Command {
  return {
    name: "web",
    topic: "Look",
    summary: "gives you a link that signs you in to the web pages",
    usage: "[circuits|review|ID|revoke]",
    examples: ["web", "web circuits", "web TTN-0004411"],
    freeText: true,
    role: "viewer",
    roleFor: (input) => (isRevoke(input) ? "admin" : "viewer"),
    async run(call) {
      if (isRevoke(call.input)) {
        await signIn.revokeAll();
        return toCaller(simpleCard("good", "Everyone is signed out of the web pages, and every link has ended"));
      }
      const { page, name } = await destinationOf(call);
      const made = await signIn.linkTo(page, call.request, call.viewpoint.zone);
      if (!made) throw new UserError('No server is running, so there are no pages. Start one with "maintbot serve".');
      const caution: Line[] = canOpen(call, made)
        ? []
        : [
            [
              "This is the server's own address, which may not open from where you are. An admin can set http.publicUrl.",
            ],
          ];
      return toCaller({
        tone: "info",
        title: "Your link to the web pages",
        blocks: [...paragraph([[link(`Open ${name}`, made.url)], ...caution]), ...aside([[terms(made)]])],
        buttons: [],
      });
    },
  };
}

/** `show` with a link to its maintenance's page. The link stands first, where no platform's limit cuts it off. */
export function withPageLink(show: Command, signIn: SignIn): Command {
  return {
    ...show,
    async run(call) {
      const { core, input, request, viewpoint } = call;
      const answer = await show.run(call);
      if (answer.kind !== "card" || answer.audience !== "caller") return answer;
      const named = await leadingMaintenance(core.db, input.words);
      const made = named && (await signIn.linkTo(maintenancePage(named.maintenance).page, request, viewpoint.zone));
      if (!made || !canOpen(call, made)) return answer;
      const line = [link("Open in the browser", made.url), ` · yours alone, for ${formatDuration(made.lifetime)}`];
      return { ...answer, card: { ...answer.card, blocks: [...paragraph([line]), ...answer.card.blocks] } };
    },
  };
}
