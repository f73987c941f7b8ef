// NetBox and Nautobot, as far as a sync reads them.
import { serveOnLoopback } from "../support/scratch.js";

/** `routes(query)` gives each path's list. `intercept` may answer a request itself, and then gives true. */
async function startApi({ authorization, pageCap, routes, filters }) {
  const api = { requests: [], intercept: () => false };
  const { url } = await serveOnLoopback(async (request, _body, response) => {
    const { pathname, searchParams: query } = new URL(request.url, "http://localhost");
    const path = pathname.replace("/api/", "");
    const answer = (status, body, headers = {}) =>
      response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
    api.requests.push(path);
    if (await api.intercept({ path, query, answer, response })) return;
    if (request.headers.authorization !== authorization) return answer(403, { detail: "Invalid token" });
    const all = routes(query)[path];
    if (!all) return response.writeHead(404, { "content-type": "text/html" }).end("<h1>Page Not Found</h1>");
    if (path.endsWith("/paths/")) return answer(200, all);
    const rows = all.filter((row) =>
      Object.entries(filters).every(([key, of]) => !query.has(key) || query.getAll(key).includes(`${of(row)}`)),
    );
    const offset = Number(query.get("offset"));
    const end = offset + Math.min(Number(query.get("limit") ?? 50), pageCap);
    // Behind a proxy, the server does not know its own address.
    const next = end < rows.length ? `http://internal.example.net${pathname}?offset=${end}` : null;
    answer(200, { count: rows.length, next, previous: null, results: rows.slice(offset, end) });
  });
  return Object.assign(api, { url });
}

/**
 * A circuit is `{ cid, provider, status, rate, aliases, groups, ends }`, and an end is
 * `{ site, room, network, device, port, viaPanel, speed }`. Changes to `circuits` show at once.
 */
export async function startNetBox(circuits, { version = 4.2, token = "0123456789abcdef", pageCap = 2 } = {}) {
  const choice = (value) => ({ value, label: value[0].toUpperCase() + value.slice(1) });
  const node = (kind, id, more = {}) => ({ id, url: `http://internal.example.net/api/${kind}/${id}/`, ...more });
  const portOf = ({ id, device, port }) => node("dcim/interfaces", id, { name: port, device: { id, name: device } });
  const panelOf = ({ id }) => node("dcim/rear-ports", id, { name: "Splice", device: { id, name: "panel" } });
  const routes = () => {
    const providers = [...new Set(circuits.map(({ provider }) => provider))];
    const ends = circuits.flatMap(({ ends = [] }, circuit) =>
      ends.map((end, side) => ({ ...end, circuit, side, id: 2 * circuit + side })),
    );
    const placeOf = ({ id, site, room, network }) => {
      if (version < 4.2)
        return { site: site ? { id, name: site } : null, provider_network: network ? { id, name: network } : null };
      const type = room ? "dcim.location" : site ? "dcim.site" : "circuits.providernetwork";
      return { termination_type: type, termination_id: id, termination: { id, name: room ?? site ?? network } };
    };
    const legOf = (end) => [
      [node("circuits/circuit-terminations", end.id)],
      ...(end.device
        ? [
            [node("dcim/cables", end.id)],
            ...(end.viaPanel ? [[panelOf(end)], [node("dcim/cables", end.id + 500)]] : []),
            [portOf(end)],
          ]
        : []),
    ];
    const pathsOf = ({ circuit }) => {
      const [a, z] = ends.filter((end) => end.circuit === circuit).map(legOf);
      return [{ path: [...a.toReversed(), ...(z ?? [])], is_complete: true, is_active: true }];
    };
    const assignment = (id, type, role) => ({
      id,
      object_type: type,
      object_id: 0,
      contact: { id, name: "Desk" },
      role: { name: role },
      priority: null,
    });
    return {
      "circuits/circuits/": circuits.map(({ cid, provider, status = "active", rate = null, aliases = null }, id) => ({
        id,
        cid,
        provider: { id: providers.indexOf(provider), name: provider },
        type: { id: 1, name: "Wave" },
        status: choice(status),
        commit_rate: rate,
        description: "",
        tags: [{ id: 1, name: "core" }],
        custom_fields: { aliases },
      })),
      "circuits/circuit-terminations/": ends.toReversed().map((end) => ({
        id: end.id,
        circuit: { id: end.circuit },
        term_side: "AZ"[end.side],
        port_speed: end.speed ?? null,
        ...placeOf(end),
        link_peers_type: end.viaPanel ? "dcim.rearport" : end.device ? "dcim.interface" : null,
        link_peers: end.viaPanel ? [panelOf(end)] : end.device ? [portOf(end)] : [],
      })),
      ...Object.fromEntries(ends.map((end) => [`circuits/circuit-terminations/${end.id}/paths/`, pathsOf(end)])),
      "dcim/locations/": ends
        .filter(({ room }) => room)
        .map(({ id, room, site }) => ({ id, name: room, site: { id, name: site } })),
      "circuits/circuit-group-assignments/": version >= 4.1 && [
        ...circuits.flatMap(({ groups = {} }, id) =>
          Object.entries(groups).map(([name, priority], index) => ({
            id: 10 * id + index + 1,
            group: { name },
            priority: choice(priority),
            ...(version < 4.2 ? { circuit: { id } } : { member_type: "circuits.circuit", member_id: id }),
          })),
        ),
        ...(version < 4.2
          ? []
          : [
              {
                id: 0,
                group: { name: "Virtual" },
                priority: null,
                member_type: "circuits.virtualcircuit",
                member_id: 0,
              },
            ]),
      ],
      "tenancy/contact-assignments/": [
        assignment(1, "circuits.provider", "Billing"),
        assignment(2, "dcim.site", "NOC"),
        assignment(3, "circuits.provider", "NOC"),
      ],
      "tenancy/contacts/": ["billing", "site", "noc"].map((name, index) => ({
        id: index + 1,
        email: `${name}@example.net`,
      })),
    };
  };
  const authorization = `${token.startsWith("nbt_") ? "Bearer" : "Token"} ${token}`;
  const api = await startApi({
    authorization,
    pageCap,
    routes,
    filters: { id: ({ id }) => id, status: ({ status }) => status.value },
  });
  return Object.assign(api, { settings: { url: api.url, token } });
}

/** Takes the same circuits. A relation is only a reference unless `depth` reaches it. */
export async function startNautobot(circuits, { token = "0123456789abcdef" } = {}) {
  const routes = (query) => {
    const related = (hops, id, fields) => ({
      id,
      object_type: "any",
      url: `/api/any/${id}/`,
      ...(Number(query.get("depth")) >= hops && fields),
    });
    const ends = circuits.flatMap(({ ends = [] }, circuit) => ends.map((end, side) => ({ ...end, circuit, side })));
    const portOf = ({ device, port }) => related(1, port, { name: port, device: related(2, device, { name: device }) });
    const location = (name, type, parent) => ({
      id: `at-${name}`,
      name,
      location_type: related(1, type, { name: type }),
      parent: parent ? related(1, `at-${parent}`) : null,
    });
    return {
      "circuits/circuits/": circuits.map(
        ({ cid, provider, status = "active", rate = null, aliases = null }, index) => ({
          id: `c${index}`,
          cid,
          provider: related(1, provider, {
            name: provider,
            noc_contact: index === 0 ? "Call, or write to noc@example.net." : "",
          }),
          circuit_type: related(1, "wave", { name: "Wave" }),
          status: related(1, status, { name: status }),
          commit_rate: rate,
          description: "",
          tags: [related(1, "core", { name: "core" })],
          custom_fields: { aliases },
        }),
      ),
      "circuits/circuit-terminations/": ends.map((end) => ({
        id: `t${end.circuit}-${end.side}`,
        circuit: related(1, `c${end.circuit}`),
        term_side: "AZ"[end.side],
        port_speed: end.speed ?? null,
        location: end.site ? related(1, `at-${end.room ?? end.site}`, { name: end.room ?? end.site }) : null,
        cable_peer_type: end.viaPanel ? "dcim.rearport" : end.device ? "dcim.interface" : null,
        cable_peer: end.viaPanel ? portOf({ device: "panel", port: "Splice" }) : end.device ? portOf(end) : null,
        connected_endpoint_type: end.viaPanel ? "dcim.interface" : null,
        connected_endpoint: end.viaPanel ? portOf(end) : null,
      })),
      "dcim/locations/": [
        ...[...new Set(ends.flatMap(({ site }) => site ?? []))].map((site) => location(site, "Site")),
        ...ends.filter(({ room }) => room).map(({ room, site }) => location(room, "Room", site)),
      ],
    };
  };
  const api = await startApi({ authorization: `Token ${token}`, pageCap: 2, routes, filters: {} });
  return Object.assign(api, { settings: { url: api.url, token } });
}
