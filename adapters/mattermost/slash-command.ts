// Mattermost has no app manifest. What stands for one is the slash command's definition.
import type { Command } from "../../src/commands/command.js";
import { UserError } from "../../src/errors.js";
import { clip } from "../../src/text.js";
import { TRIGGER } from "./buttons.js";
import { Refusal, type Client } from "./client.js";
import { toDeliveryError } from "./errors.js";
import { LIMITS } from "./limits.js";
import { ROUTES } from "./routes.js";

type Registered = Awaited<ReturnType<Client["addCommand"]>>;

export type SlashCommand = Omit<Registered, "id" | "token" | "team_id" | "creator_id" | "icon_url" | `${string}_at`>;

export function slashCommand(publicUrl: string, commands: readonly Pick<Command, "name">[]): SlashCommand {
  const description = "See and act on maintenance of your circuits";
  return {
    trigger: TRIGGER,
    method: "P",
    url: publicUrl + ROUTES.command,
    display_name: "maintbot",
    username: "maintbot",
    description,
    auto_complete: true,
    auto_complete_desc: description,
    auto_complete_hint: clip(`[${commands.map(({ name }) => name).join(" | ")}]`, LIMITS.commandHint),
  };
}

async function chooseTeam(client: Client, name: string | undefined): Promise<{ id: string; name: string }> {
  const teams = await client.getMyTeams();
  const [team, another] = teams.filter((one) => name === undefined || one.name === name);
  if (team && !another) return team;
  if (teams.length === 0) throw new UserError("The token's account is in no team. Add it to one first.");
  throw new UserError(`Choose a team with --team: ${teams.map((one) => one.name).join(", ")}.`);
}

/** Creates the command in a team, or brings maintbot's own up to date there, which keeps its token. */
export async function register(
  client: Client,
  command: SlashCommand,
  teamName: string | undefined,
): Promise<{ team: string; token: string; isNew: boolean }> {
  try {
    const team = await chooseTeam(client, teamName);
    const old = (await client.getCustomTeamCommands(team.id)).find(({ trigger }) => trigger === command.trigger);
    if (old && !old.url.endsWith(ROUTES.command))
      throw new UserError(`/${command.trigger} in ${team.name} belongs to another integration. Rename that one first.`);
    const { token } = await (old
      ? client.editCommand({ ...old, ...command })
      : client.addCommand({ ...command, team_id: team.id } as Registered));
    return { team: team.name, token, isNew: !old };
  } catch (error) {
    if (error instanceof UserError) throw error;
    const mayNot = error instanceof Refusal && [401, 403].includes(error.status);
    const advice = "Set MATTERMOST_ADMIN_TOKEN to the access token of someone who may manage slash commands.";
    throw new UserError(mayNot ? `${error.message} ${advice}` : toDeliveryError(error).message);
  }
}
