import { findSubscription } from "../alerts/subscriptions.js";
import { code, simpleCard, type Line } from "../cards/card.js";
import type { Answer, Dispatch, Request } from "../chat/request.js";
import type { Core, Role } from "../core.js";
import { messageOf, UserError } from "../errors.js";
import { wrap } from "../text.js";
import { parseZone } from "../time/zone.js";
import { allows, refusal, roleOf } from "./access.js";
import { closeAudit, openAudit, type AuditResult } from "./audit-log.js";
import { usageOf, type Command } from "./command.js";
import { helpCommand } from "./help.js";
import { Input } from "./input.js";
import { commandIn } from "./shorthand.js";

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

function higher(a: Role, b: Role): Role {
  return allows(a, b) ? a : b;
}

function refuseOversized({ text, fields = {} }: Request): void {
  const size = [text, ...Object.values(fields)].reduce((sum, part) => sum + part.length, 0);
  if (size > LONGEST_REQUEST)
    throw new UserError(`That is ${size} characters long, and the limit is ${LONGEST_REQUEST}.`);
}

/**
 * The one way in for commands, buttons and forms from every platform.
 * @param trusted The role of every caller, where the operating system has already vouched for them.
 */
export function createDispatcher(core: Core, offered: readonly Command[], trusted?: Role): Dispatch {
  const commands = [...offered, helpCommand(offered)];

  async function handle(typed: Request, audit: (once: boolean) => Promise<boolean>): Promise<Outcome> {
    let hint: Line = ["See ", code(`${typed.prefix}help`)];
    try {
      refuseOversized(typed);
      const { command, text } = commandIn(commands, typed.text);
      const request = { ...typed, text };
      hint = [code(usageOf(command, request.prefix))];
      const input = new Input(text, { ...command, options: [...(command.options ?? []), "tz"] }, request.fields);
      const needed = higher(command.role, command.roleFor?.(input) ?? "none");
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
      core.logger.error({ err: error, caller: typed.caller.id }, "A command failed");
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
