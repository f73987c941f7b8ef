import { startWebDesk } from "./web-desk.js";

export const CLIENT_SECRET = "stand-in-client-secret";
const TOKEN_LIFE = 3599;

const cage = (name, account, cabinets) => ({
  cage: name,
  accounts: [
    { number: account, name: "Example Networks", cabinets: cabinets.map((one) => ({ cabinet: `${name}:${one}` })) },
  ],
});
const errors = (errorMessage) => [{ errorCode: "EQ-4000", errorMessage }];
const isText = (value, least, most) => typeof value === "string" && value.length >= least && value.length <= most;

function smartHands({ body }, desk) {
  const { contacts, schedule, serviceDetails, ibxLocation, customerReferenceNumber } = body;
  const types = contacts.map(({ contactType }) => contactType);
  for (const type of ["ORDERING", "TECHNICAL"])
    desk.demand(types.filter((one) => one === type).length === 1, `one ${type} contact`);
  desk.demand(types.includes("NOTIFICATION"), "a NOTIFICATION contact");
  desk.demand(isText(serviceDetails.scopeOfWork, 1, 4000) && isText(customerReferenceNumber, 1, 50), "text lengths");
  desk.demand(
    ibxLocation.cages.every((one) => one.cage.startsWith(ibxLocation.ibx) && one.accountNumber),
    "a cage of that IBX",
  );
  const dates = {
    STANDARD: [],
    EXPEDITED: ["requestedCompletionDate"],
    SCHEDULED_MAINTENANCE: ["requestedStartDate", "requestedCompletionDate"],
  };
  desk.demand(
    dates[schedule.scheduleType].every((key) => Date.parse(schedule[key]) > 0),
    "the schedule's dates",
  );
  if (desk.refuses()) return [400, { errors: [desk.refusal], ticketId: "trace-1" }];
  const { number } = desk.open({
    number: `1-2000${desk.tickets.length}`,
    root: "/colocations/v2/orders",
    status: "RECEIVED",
    body,
  });
  return [201, { [desk.numberKey]: number }];
}

function trouble({ body }, desk) {
  desk.demand(
    /^\d{4}-\d{4}$/.test(body.code) && body.description && body.primaryId && Date.parse(body.occurredDateTime) > 0,
    "required fields",
  );
  if (desk.refuses()) return [400, errors(desk.refusal)];
  const { number } = desk.open({
    number: `1-3000${desk.tickets.length}`,
    root: "/v2/tickets",
    status: "RECEIVED",
    body,
  });
  return [201, undefined, { location: `tickets/${number}` }];
}

function existing({ method, path, body }, desk) {
  const ticket = desk.tickets.find(
    ({ root, number }) => path.replace(/\/(notes|cancel|negotiations)$/, "") === `${root}/${number}`,
  );
  if (!ticket) return [404, errors("No such order")];
  if (path.endsWith("/negotiations")) return [200, ticket.negotiations ?? []];
  if (method === "GET")
    return [
      200,
      { orderId: ticket.number, status: ticket.status, notes: ticket.notes, resolutions: ticket.resolutions },
    ];
  desk.demand(isText(path.endsWith("/notes") ? body.text : body.reason, 5, 4000), "5 to 4000 characters");
  if (path.endsWith("/notes"))
    ticket.notes.push({ id: `n${ticket.notes.length}`, type: "CUSTOMER_NOTES", author: "noc-user", text: body.text });
  else if (ticket.status === "IN_PROGRESS") return [409, errors("The order is under way and cannot be cancelled")];
  else ticket.status = "CANCELLED";
  return [202];
}

function route(request, desk) {
  const { path, body, headers, query } = request;
  if (path === "/oauth2/v1/token") {
    desk.demand(body.grant_type === "client_credentials", "the password flow is deprecated");
    if (body.client_secret !== CLIENT_SECRET)
      return [400, { error_message: `${body.client_secret} is not this app's secret` }];
    desk.tokens.push(`token${desk.requests.length}`);
    return [
      200,
      {
        access_token: desk.tokens.at(-1),
        token_timeout: String(TOKEN_LIFE),
        token_type: "Bearer",
        user_name: "noc-user",
      },
    ];
  }
  if (!desk.tokens.some((token) => headers.authorization === `Bearer ${token}`))
    return [401, errors("The token has expired")];
  if (path === "/v1/orders/smarthands/locations")
    return [
      200,
      { locations: desk.locations.map((one) => (query.get("detail") === "true" ? one : { ...one, cages: [] })) },
    ];
  if (path === "/v1/orders/smarthands/other") return smartHands(request, desk);
  return path === "/v2/tickets" ? trouble(request, desk) : existing(request, desk);
}

export async function startEquinix(more = {}) {
  const desk = await startWebDesk(route);
  const equinix = {
    url: desk.url,
    clientId: "app",
    clientSecret: CLIENT_SECRET,
    userName: "noc-user",
    sites: { Frankfurt: "FR5" },
    ...more,
  };
  return Object.assign(desk, {
    tokens: [],
    numberKey: "orderNumber",
    locations: [
      { ibx: "FR5", cages: [cage("FR5:01:00A100", "100200", ["0101"])] },
      { ibx: "LD5", cages: [cage("LD5:02:00B200", "100300", ["0201", "0202"])] },
    ],
    desks: { equinix },
    kind: "smart-hands",
    button: "Smart Hands order",
    field: "description",
    refusal: "The account is on credit hold",
    ending: "closed",
    finish: (ticket) => void (ticket.status = "CLOSED"),
    isCancelled: (ticket) => ticket.status === "CANCELLED",
  });
}
