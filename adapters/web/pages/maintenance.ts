import { textOf } from "../../../src/cards/card.js";
import { headlineOf } from "../../../src/cards/headline.js";
import { historyLines } from "../../../src/cards/history.js";
import { statusLine, warningLines, windowLines, worstCircuitsFirst } from "../../../src/cards/maintenance.js";
import { detailLines } from "../../../src/cards/ticket-details.js";
import { describeCircuit, short, time } from "../../../src/cards/wording.js";
import { commandLine } from "../../../src/commands/line.js";
import { moment } from "../../../src/core.js";
import { historyOf, type HistoryEvent } from "../../../src/maintenance/history.js";
import { isOpen, loadMaintenances } from "../../../src/maintenance/record.js";
import { situationOf, type Situation, type TouchedCircuit } from "../../../src/maintenance/situation.js";
import { labelOf, referenceOf } from "../../../src/maintenance/state.js";
import type { Row } from "../../../src/store/database.js";
import { clip } from "../../../src/text.js";
import { eventsOf } from "../../../src/tickets/queries.js";
import { markup, type Content } from "../../../src/timeline/markup.js";
import { originalMail } from "../original.js";
import { sliceOf, within } from "../paging.js";
import {
  anchor,
  badge,
  empty,
  facts,
  faint,
  impactBadge,
  line,
  list,
  panel,
  separated,
  table,
  type Column,
} from "../parts.js";
import { riskList } from "../risk-list.js";
import { NotFound, type Page, type Visit } from "../visit.js";
import { dateOf, noticeLink, outcomeBadge } from "./notice.js";

const CIRCUITS_PER_PAGE = 100;
const MOST_RISKS = 100;
/** In chat it does the job of the panel's heading. */
const CHAT_MARK = /^\p{Extended_Pictographic} $/u;

function circuits(visit: Visit, situation: Situation): Content {
  const all = worstCircuitsFirst(situation);
  if (all.length === 0) return empty("No circuit is named.");
  const slice = sliceOf(visit, all.length, CIRCUITS_PER_PAGE, "Circuits");
  const columns: Column<TouchedCircuit>[] = [
    { title: "Circuit", cell: ({ id, match }) => (match ? anchor(`${visit.root}/circuits/${match.ref}`, id) : id) },
    { title: "Impact", cell: impactBadge },
    { title: "Serves", cell: ({ match }) => (match ? describeCircuit(match) : faint("not in the inventory")) },
  ];
  return [table(columns.slice(0, situation.hasInventory ? 3 : 2), within(slice, all)), slice.links];
}

async function tickets({ core, viewpoint }: Visit, situation: Situation): Promise<Content> {
  const entries: Content[] = [];
  for (const ticket of situation.tickets.toReversed()) {
    const [first = [], ...details] = detailLines(ticket, await eventsOf(core.db, ticket.id), viewpoint);
    const title = line(first.filter((piece) => !CHAT_MARK.test(textOf(piece))));
    const summary = `${clip(ticket.order.summary, 200)}, from ${short(ticket.requester.name)}`;
    entries.push(markup`${title}<details><summary>${summary}</summary>${list(details.map(line))}</details>`);
  }
  return list(entries);
}

function about({ viewpoint }: Visit, situation: Situation): Content {
  const { state, acknowledged, owner } = situation;
  return facts({
    Acknowledged: acknowledged
      ? line([`${short(acknowledged.by.name)}, `, time(acknowledged.at, null, viewpoint)])
      : isOpen(situation, viewpoint.now) && badge("muted", "not yet"),
    Owner: owner && short(owner.name),
    Summary: clip(state.summary, 4000),
    Location: clip(state.location ?? "", 400),
    Account: short(state.account),
    Organizer: short(state.organizer),
    "In chat": markup`<code>${commandLine("show", referenceOf(state))}</code>`,
  });
}

function history({ viewpoint }: Visit, events: readonly HistoryEvent[]): Content {
  const entries = events.toReversed().map((event) => {
    const [[opening = ""] = [], ...details] = historyLines(event, viewpoint);
    const [when, ...what] = textOf(opening).split(" · ");
    return separated(
      [markup`<small class="faint">${when}</small>`, what.join(" · "), ...details.map(line)],
      markup`<br>`,
    );
  });
  return list(entries, "history");
}

function noticeList(visit: Visit, notices: readonly Row.Notice[]): Content {
  return list(
    notices.map(
      (notice) =>
        markup`${noticeLink(visit, notice)}<br>${faint(dateOf(visit, notice.sentAt ?? notice.receivedAt))} ${outcomeBadge(notice)}`,
    ),
  );
}

export async function maintenancePage(visit: Visit, id: number): Promise<Page> {
  const { core, viewpoint } = visit;
  const [maintenance] = await loadMaintenances(core.db, [id]);
  if (!maintenance) throw new NotFound("There is no such maintenance.");
  const situation = await situationOf(moment(core), maintenance);
  const { state, risks } = situation;
  const { events, notices } = await historyOf(core.db, id);
  const sentAt = ({ sentAt, receivedAt }: Row.Notice): number => (sentAt ?? receivedAt).getTime();
  const [newest] = notices.sort((a, b) => sentAt(b) - sentAt(a) || b.id - a.id);
  const { tone, text } = headlineOf(situation, viewpoint.now);
  const warnings = warningLines(situation, viewpoint);
  const devices = state.devices.map((device) => [short(device.id), " ", impactBadge(device)]);
  const body = markup`<header class="title"><h1 class="dot ${tone}">${text}</h1><p>${line(statusLine(situation, viewpoint.now))}</p></header>
${warnings.length > 0 && markup`<div class="callout warning">${list(warnings.map(line))}</div>`}
<div class="columns">
  <div>
    ${panel("When", list(windowLines(situation, viewpoint, Infinity).map(line)))}
    ${panel("Risks", riskList(visit, risks, MOST_RISKS, id))}
    ${panel("Devices", list(devices))}
    ${panel("Circuits", circuits(visit, situation))}
  </div>
  <div>
    ${panel("About", about(visit, situation))}
    ${panel("Tickets", await tickets(visit, situation))}
    ${panel("History", history(visit, events))}
    ${panel("Notices", noticeList(visit, notices))}
  </div>
  ${newest && panel(notices.length > 1 ? "Newest mail" : "Original mail", await originalMail(visit, newest.id))}
</div>`;
  return { title: short(labelOf(state)), section: null, body };
}
