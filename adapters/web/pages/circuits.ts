import { formatBandwidth, short, time } from "../../../src/cards/wording.js";
import { moment } from "../../../src/core.js";
import { sitesOf, devicesOf, type Circuit } from "../../../src/inventory/circuit.js";
import { listSome } from "../../../src/text.js";
import { markup, type Content, type Markup } from "../../../src/timeline/markup.js";
import { sortedBy, STORED_ORDERS, type Catalogue, type StoredOrder } from "../catalogue.js";
import { textField } from "../fields.js";
import { allNextWork, nextWorkOn, type NextWork } from "../next-work.js";
import { sliceOf, within } from "../paging.js";
import { amount, anchor, badge, empty, faint, line, separated, table, type Column } from "../parts.js";
import { addressWith, choice, parameter, type Page, type Visit } from "../visit.js";
import { maintenanceAddress } from "../work-table.js";

const CIRCUITS_PER_PAGE = 50;

type Order = StoredOrder | "next";

function sortingOf(visit: Visit): { order: Order; descending: boolean } {
  return {
    order: choice<Order>(visit, "sort", [...STORED_ORDERS, "next"]),
    descending: choice(visit, "order", ["asc", "desc"]) === "desc",
  };
}

/** All the circuits that the search finds, in the order asked for. */
export async function chosenCircuits(visit: Visit, catalogue: Catalogue): Promise<Circuit[]> {
  const { order, descending } = sortingOf(visit);
  const search = parameter(visit, "q");
  if (order !== "next") return catalogue.find(search, order, descending);
  const work = await allNextWork(moment(visit.core));
  const startOf = ({ ref }: Circuit): number | "" =>
    work.has(ref) ? (work.get(ref)?.start ?? Number.MAX_SAFE_INTEGER) : "";
  return sortedBy(await catalogue.find(search, "circuit", false), startOf, descending);
}

export function statusBadge({ status, active }: Circuit): Content {
  return status && badge(active ? "good" : "muted", short(status));
}

function nextCell(visit: Visit, work: NextWork | undefined): Content {
  if (!work) return null;
  const when = work.start === null ? "No time given" : line([time(work.start, null, visit.viewpoint)]);
  return markup`${anchor(maintenanceAddress(visit, work.id), short(work.label))} ${work.doubt && badge("warning", work.doubt)}<br>${faint(when)}`;
}

function sitesCell(circuit: Circuit): Content {
  const devices = listSome(devicesOf(circuit).map(short), 3);
  return separated([sitesOf(circuit).slice(0, 4).map(short).join(" ↔ "), devices && faint(devices)], markup`<br>`);
}

function columnsOf(visit: Visit, work: Map<number, NextWork>): Column<Circuit>[] {
  const { order, descending } = sortingOf(visit);
  const column = (sort: Order, title: string, cell: Column<Circuit>["cell"]): Column<Circuit> => {
    const state = sort !== order ? "none" : descending ? "descending" : "ascending";
    const address = addressWith(visit, { sort, order: state === "ascending" ? "desc" : "" });
    return { title, cell, header: markup`<th scope="col" aria-sort="${state}">${anchor(address, title)}</th>` };
  };
  return [
    column("circuit", "Circuit", ({ ref, circuitId }) => anchor(`${visit.root}/circuits/${ref}`, short(circuitId))),
    column("provider", "Provider", ({ provider }) => short(provider)),
    column("type", "Type", ({ type }) => short(type)),
    column("site", "Sites", sitesCell),
    column("bandwidth", "Bandwidth", ({ bandwidthKbps }) => bandwidthKbps !== null && formatBandwidth(bandwidthKbps)),
    column("status", "Status", statusBadge),
    column("next", "Next work", ({ ref }) => nextCell(visit, work.get(ref))),
  ];
}

function searchForm(visit: Visit): Markup {
  const kept = ["sort", "order"].map(
    (name) => parameter(visit, name) && markup`<input type="hidden" name="${name}" value="${parameter(visit, name)}">`,
  );
  return markup`<form class="filters wide" role="search" action="${visit.root}/circuits">
  ${textField(visit, "q", "Search", "Circuit, provider, site, device, group or tag")}${kept}
  <div class="actions"><button>Search</button><a class="button" href="${addressWith(visit, {}, "/circuits.csv")}">Export CSV</a></div>
</form>`;
}

export async function circuitsPage(visit: Visit, catalogue: Catalogue): Promise<Page> {
  const search = parameter(visit, "q");
  const circuits = await chosenCircuits(visit, catalogue);
  const slice = sliceOf(visit, circuits.length, CIRCUITS_PER_PAGE, "Circuits");
  const shown = within(slice, circuits);
  const work = await nextWorkOn(
    moment(visit.core),
    shown.map(({ ref }) => ref),
  );
  const nothing = search
    ? "No circuit has all of those words."
    : markup`There is no inventory yet. Load one with <code>maintbot inventory sync</code>.`;
  const body = markup`<header class="title"><h1>Circuits</h1>
  <p class="faint">${amount(circuits.length, "circuit")} ${search ? `found for "${search}"` : "in the inventory"}</p></header>
${searchForm(visit)}
<div class="panel sortable">${shown.length > 0 ? [table(columnsOf(visit, work), shown), slice.links] : empty(nothing)}</div>`;
  return { title: "Circuits", section: "circuits", body };
}
