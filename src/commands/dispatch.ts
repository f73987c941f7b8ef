import { findSubscription } from "../alerts/subscriptions.js";
import { code, simpleCard, type Line } from "../cards/card.js";
import type { Answer, Dispatch, Request } from "../chat/request.js";
import type { Core, Role } from "../core.js";
import { messageOf, UserError } from "../errors.js";
import { clip, didYouMean, wrap } from "../text.js";
import { parseZone } from "../time/zone.js";
import { allows, refusal, roleOf } from "./access.js";
import { closeAudit, openAudit, type AuditResult } from "./audit-log.js";
import { usageOf, type Command } from "./command.js";
import { helpCommand } from "./help.js";
import { Input } from "./input.js";
import { tokenize } from "./line.js";

const LONGEST_REQUEST = 20_000;

interface Outcome {
  answer: Answer;
  result: AuditResult;
  detail?: string;
}

function failure(result: AuditResult, message: string, hints: Line[] = [], field?: string): Outcome {
  const [title = "", ...rest] = wrap(message, 240);
  const card = simpleCard("warning", title, [...rest.map((line) => [line]), ...hints]);
  return {
    result,
    detail: message,
    answer: { kind: "error", card, message, ...(field && { field }), ...(result === "failed" && { internal: true }) },
  };
}

function findCommand(commands: readonly Command[], text: string): Command {
  const name = tokenize(text.slice(0, 100))[0]?.text.toLowerCase() ?? "help";
  const command = commands.find((candidate) => candidate.name === name || candidate.aliases?.includes(name));
  if (command) return command;
  throw new UserError(
    `There is no command "${clip(name, 40)}".${didYouMean(
      name,
      commands.map((candidate) => candidate.name),
    )}`,
  );
}

function higher(a: Role, b: Role): Role {
  return allows(a, b) ? a : b;
}

/** What a request asks for, and the role that it needs. */
function understand(commands: readonly Command[], request: Request): { command: Command; input: Input; needed: Role } {
  const size = [request.text, ...Object.values(request.fields ?? {})].reduce((sum, text) => sum + text.length, 0);
  if (size > LONGEST_REQUEST)
    throw new UserError(`That is ${size} characters long, and the limit is ${LONGEST_REQUEST}.`);
  const command = findCommand(commands, request.text);
  const input = new Input(request.text, { ...command, options: [...(command.options ?? []), "tz"] }, request.fields);
  return { command, input, needed: higher(command.role, command.roleFor?.(input) ?? "none") };
}

/**
 * The one way in for commands, buttons and forms from every platform.
 * @param trusted The role of every caller, where the operating system has already vouched for them.
 */
export function createDispatcher(core: Core, offered: readonly Command[], trusted?: Role): Dispatch {
  const commands = [...offered, helpCommand(offered)];

  async function handle(request: Request, audit: (once: boolean) => Promise<boolean>): Promise<Outcome> {
    let hint: Line = ["See ", code(`${request.prefix}help`)];
    try {
      const { command, input, needed } = understand(commands, request);
      hint = [code(usageOf(command, request.prefix))];
      const role = trusted ?? roleOf(core.policy.access, request);
      if (!allows(role, needed)) return failure("refused", refusal(request, command.name, needed));
      // Looking twice is harmless; only what an operator may do has to happen once.
      if (await audit(command.once ?? allows(needed, "operator")))
        return { result: "repeat", answer: { kind: "repeat" } };

      const subscription = await findSubscription(core.db, request.channel);
      const zone = input.option("tz");
      const viewpoint = {
        zone: zone ? parseZone(zone, "tz") : (subscription?.zone ?? core.policy.zone),
        now: core.clock(),
      };
      return {
        result: "ok",
        answer: await command.run({ core, command, request, input, role, viewpoint, subscription }),
      };
    } catch (error) {
      if (error instanceof UserError) return failure("invalid", error.message, [hint], error.field);
      core.logger.error({ err: error, caller: request.caller.id }, "A command failed");
      return failure("failed", "That failed inside maintbot. Its log has the cause.");
    }
  }

  return async (request) => {
    let auditId: number | undefined;
    const { answer, result, detail } = await handle(request, async (once) => {
      const { id, repeat } = await openAudit(core, request, once);
      auditId = id;
      return repeat;
    });
    try {
      await closeAudit(core, auditId ?? (await openAudit(core, request, false)).id, result, detail);
    } catch (error) {
      core.logger.error({ caller: request.caller.id, result }, `The audit log cannot be written: ${messageOf(error)}`);
    }
    return answer;
  };
}
