// Each write is a chat command with its form filled in, so it has the same rules, roles and audit entry.
import { z } from "zod";
import type { Answer } from "../../src/chat/request.js";
import type { Command } from "../../src/commands/command.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { commandLine } from "../../src/commands/line.js";
import { loadMaintenances } from "../../src/maintenance/record.js";
import { referenceOf } from "../../src/maintenance/state.js";
import { IMPACTS } from "../../src/parser/reading.js";
import { toDate } from "../../src/time/clock.js";
import { instant, name } from "./fields.js";
import { MAINTENANCE_URL, maintenanceAt, maintenancePath, shown } from "./maintenance.js";
import { Problem } from "./problem.js";
import { API_ROOT, route, type Context, type Reply, type Route } from "./route.js";
import { maintenanceShape } from "./shapes.js";

type Fields = Record<string, string>;

const prose = z.string().trim().max(2000);
const comment = z.strictObject({ comment: prose.optional() });

const plan = z.strictObject({
  start: instant.optional(),
  end: instant.optional(),
  windows: z
    .array(z.strictObject({ start: instant, end: instant, backup: z.boolean().optional() }))
    .min(1)
    .optional()
    .describe("All of its windows, in place of start and end."),
  circuits: z.array(name).optional(),
  devices: z.array(name).optional().describe("Every circuit on these devices is affected."),
  impact: z.enum(IMPACTS).optional().describe("Of every circuit; OUTAGE for a new one, when left out."),
  summary: prose.min(1).optional(),
});
const checkedPlan = plan
  .refine((given) => Object.keys(given).length > 0, "is empty")
  .refine(({ windows, start, end }) => !windows || (start ?? end) === undefined, "takes windows or start and end");

const API_NAMES: Fields = { circuit: "circuits", device: "devices", comment: "summary", duration: "end" };

function fieldsOf({ start, end, windows, circuits, devices, impact, summary }: z.output<typeof plan>): Fields {
  const time = (seconds: number): string => toDate(seconds).toISOString();
  // The closing line break keeps a comma in a lone name from splitting it.
  const lines = (items: string[]): string => `${items.join("\n") || "none"}\n`;
  const spans = windows?.map((one) => `${time(one.start)} to ${time(one.end)}${one.backup ? " backup" : ""}`);
  return {
    ...(start !== undefined && { start: time(start) }),
    ...(end !== undefined && { end: time(end) }),
    ...(spans && { windows: lines(spans) }),
    ...(circuits && { circuit: lines(circuits) }),
    ...(devices && { device: lines(devices) }),
    ...(impact && { impact }),
    ...(summary && { comment: summary }),
  };
}

export function maintenanceWrites(commands: readonly Command[]): Route[] {
  async function run({ core, client, asChat }: Context, words: string[], fields: Fields): Promise<Answer> {
    const dispatch = createDispatcher(core, commands, client.role);
    const answer = await dispatch({ ...asChat, text: commandLine(...words), fields: { ...fields, tz: "UTC" } });
    if (answer.kind === "repeat")
      throw new Problem(409, "This request has been made before with the same Idempotency-Key, and is not repeated.");
    if (answer.kind !== "error") return answer;
    const { message: detail, field, internal } = answer;
    throw new Problem(internal ? 500 : 422, detail, field ? [{ field: API_NAMES[field] ?? field, detail }] : undefined);
  }

  async function runOn(
    context: Context,
    command: string,
    path: z.output<typeof maintenancePath>,
    fields: Fields,
  ): Promise<Reply> {
    const { core } = context;
    await run(context, [command, referenceOf((await maintenanceAt(core, path)).state)], fields);
    return { body: await shown(core, await maintenanceAt(core, path)) };
  }

  const onOne = { method: "post", path: maintenancePath, answer: maintenanceShape, once: true } as const;
  return [
    route({
      id: "createMaintenance",
      method: "post",
      url: "/maintenances",
      summary: "Schedules the team's own work; it needs a time, and a circuit or a device",
      body: checkedPlan
        .refine(({ windows, start }) => windows ?? start, { path: ["start"], error: "is missing" })
        .refine(({ windows, end }) => windows ?? end, { path: ["end"], error: "is missing" }),
      statuses: [[201, "Scheduled. Location gives its address."]],
      answer: maintenanceShape,
      once: true,
      async handle({ body }, context) {
        const answer = await run(context, ["schedule"], fieldsOf(body));
        const ids = answer.kind === "card" && answer.created ? [answer.created] : [];
        const [created] = await loadMaintenances(context.core.db, ids);
        if (!created) throw new Error('"schedule" did not say what it created.');
        const location = `${API_ROOT}/maintenances/${referenceOf(created.state)}`;
        return { location, body: await shown(context.core, created) };
      },
    }),
    route({
      ...onOne,
      id: "editMaintenance",
      method: "patch",
      url: MAINTENANCE_URL,
      summary: "Changes what is given and keeps the rest; a start alone moves the work and keeps its length",
      body: checkedPlan,
      handle: ({ path, body }, context) => runOn(context, "edit", path, fieldsOf(body)),
    }),
    route({
      ...onOne,
      id: "acknowledgeMaintenance",
      url: `${MAINTENANCE_URL}/acknowledge`,
      summary: "Acknowledges the work in the token's name",
      body: comment,
      handle: ({ path, body }, context) => runOn(context, "ack", path, { text: body.comment ?? "" }),
    }),
    route({
      ...onOne,
      id: "noteMaintenance",
      url: `${MAINTENANCE_URL}/notes`,
      summary: "Adds a note",
      body: z.strictObject({ text: prose.min(1) }),
      statuses: [[201, "Noted."]],
      handle: ({ path, body }, context) => runOn(context, "note", path, body),
    }),
    route({
      ...onOne,
      id: "cancelMaintenance",
      url: `${MAINTENANCE_URL}/cancel`,
      summary: "Marks the work as cancelled, in maintbot's record only; work that is closed already stays as it is",
      body: comment,
      handle: ({ path, body }, context) => runOn(context, "cancel", path, { text: body.comment ?? "" }),
    }),
  ];
}
