import { startWebDesk } from "./web-desk.js";

const PASSWORD = "stand-in password";
const STATES = { "-5": "New", "-4": "Assess", "-2": "Scheduled", "-1": "Implement", 3: "Closed", 4: "Canceled" };
const failure = (message, detail) => ({ error: { message, detail }, status: "failure" });

function route({ method, path, query, headers, body }, desk) {
  if (headers.authorization !== `Basic ${Buffer.from(`maintbot:${PASSWORD}`).toString("base64")}`)
    return [401, failure("User Not Authenticated", "Required to provide Auth information")];
  const cell = (value, shown = value) =>
    query.get("sysparm_display_value") === "all" ? { value, display_value: shown } : value;
  const record = ({ id, number, state }) => ({
    sys_id: cell(id),
    number: cell(number),
    state: cell(state, STATES[state]),
  });
  const [, id] = /^\/api\/now\/table\/change_request(?:\/(\w+))?$/.exec(path);
  if (method === "GET") {
    const [, number] = /^number=(.+)$/.exec(query.get("sysparm_query") ?? "") ?? [];
    return [200, { result: desk.tickets.filter((one) => !number || one.number === number).map(record) }];
  }
  if (method === "POST") {
    desk.demand(body.short_description.length <= 160 && body.description.length <= 4000, "text lengths");
    for (const time of [body.start_date, body.end_date])
      desk.demand(!time || /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(time), "date format");
    if (desk.refuses()) return [403, failure("Operation Failed", desk.refusal)];
    const count = desk.tickets.length + 1;
    return [201, { result: record(desk.open({ id: `ab${count}`, number: `CHG003000${count}`, state: "-5", body })) }];
  }
  const change = desk.tickets.find((one) => one.id === id);
  if (body.work_notes) change.notes.push(body.work_notes);
  if (body.state && !desk.stateIsReadOnly) change.state = body.state;
  return [200, { result: record(change) }];
}

export async function startServiceNow(more = {}) {
  const desk = await startWebDesk(route);
  return Object.assign(desk, {
    desks: { servicenow: { url: desk.url, user: "maintbot", password: PASSWORD, ...more } },
    kind: "servicenow",
    field: "description",
    refusal: "Assignment group is mandatory",
    ending: "closed",
    finish: (change) => void (change.state = "3"),
    isCancelled: (change) => change.state === "4",
  });
}
