import { aside, heading, paragraph, type Block, type Card, type Line } from "../cards/card.js";
import { headlineOf } from "../cards/headline.js";
import { historyLines } from "../cards/history.js";
import {
  actionButtons,
  circuitLine,
  peopleLine,
  statusLine,
  warningLines,
  windowLines,
  worstCircuitsFirst,
} from "../cards/maintenance.js";
import { noticeLine } from "../cards/review.js";
import { ticketLine } from "../cards/ticket.js";
import { buttonFor, riskLine, short } from "../cards/wording.js";
import { groupBy } from "../collections.js";
import { moment } from "../core.js";
import { historyOf } from "../maintenance/history.js";
import { searchMaintenances } from "../maintenance/queries.js";
import { situationOf, type Situation } from "../maintenance/situation.js";
import { clip, count, wrap } from "../text.js";
import { toCaller, type Call, type Command } from "./command.js";
import { listCard, offerChoices } from "./listing.js";
import { bare, leadingMaintenance, namedMaintenance } from "./naming.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";
import { MOST_SEARCH_WORDS } from "./search.js";

const LINES_PER_PAGE = 40;
/** A longer list of circuits goes last, so that it does not push the history off the first page. */
const FEW_CIRCUITS = 12;

async function sections({ core, viewpoint }: Call, situation: Situation): Promise<[string, Line[]][]> {
  const { state, risks, id, hasInventory } = situation;
  const { events, notices } = await historyOf(core.db, id);
  const circuits: [string, Line[]] = [
    `Circuits (${situation.circuits.length})`,
    worstCircuitsFirst(situation).map((circuit) => circuitLine(circuit, hasInventory)),
  ];
  const about = [
    ...wrap(clip(state.summary, 2000), 400),
    state.location && `Location: ${clip(state.location, 200)}`,
    state.account && `Account: ${short(state.account)}`,
    state.organizer && `Organizer: ${short(state.organizer.replace(/^mailto:/i, ""))}`,
  ];
  const few = situation.circuits.length <= FEW_CIRCUITS;
  return [
    [
      "",
      [
        statusLine(situation, viewpoint.now),
        ...windowLines(situation, viewpoint, Infinity),
        ...warningLines(situation, viewpoint),
      ],
    ],
    ["Risks", risks.map((risk) => riskLine(risk, viewpoint, id))],
    ["Tickets", situation.tickets.map(ticketLine)],
    ["Devices", state.devices.map((device) => circuitLine({ ...device, match: null }, false))],
    ...(few ? [circuits] : []),
    ["About", about.flatMap((text) => (text ? [[text]] : []))],
    ["History", events.flatMap((event) => historyLines(event, viewpoint))],
    ["Notices", notices.sort((a, b) => a.id - b.id).map(noticeLine)],
    ...(few ? [] : [circuits]),
  ];
}

/** People also give a part of an id, a circuit or a site. */
async function nearMatches(call: Call): Promise<Card> {
  const words = call.input.words.slice(0, MOST_SEARCH_WORDS).map(bare);
  const found = await searchMaintenances(call.core.db, words);
  // This throws the error that says what may have been meant.
  if (found.length === 0) await namedMaintenance(call);
  return listCard(call, `${count(found.length, "match", "matches")} for "${short(words.join(" "))}"`, found);
}

export const show: Command = {
  name: "show",
  aliases: ["details", "info", "history"],
  topic: "Look",
  summary: "shows one maintenance in full, with its history and notices",
  usage: "ID",
  examples: ["show TTN-0004411", "show zayo/TTN-0004411 page:2"],
  options: ["page"],
  freeText: true,
  role: "viewer",
  async run(call) {
    const { core, input, viewpoint } = call;
    if (input.words.length === 0) return offerChoices(call, "Details");
    const named = await leadingMaintenance(core.db, input.words);
    if (!named) return toCaller(await nearMatches(call));
    const situation = await situationOf(moment(core), named.maintenance);
    const lines = (await sections(call, situation)).flatMap(([title, section]) =>
      section.map((line) => ({ title, line })),
    );
    const page = pageOf(call, lines.length, LINES_PER_PAGE);
    const blocks = [...groupBy(itemsOn(page, lines), ({ title }) => title)].flatMap(([title, section]): Block[] => [
      ...(title ? [heading(title)] : []),
      ...paragraph(section.map(({ line }) => line)),
    ]);
    const { tone, text } = headlineOf(situation, viewpoint.now);
    const buttons = [...actionButtons(situation, viewpoint.now), buttonFor(situation.state, "Read notice", "notice")];
    const hasNotice = lines.some(({ title }) => title === "Notices");
    return toCaller(
      pagedCard(page, {
        tone,
        title: text,
        blocks: [...blocks, ...aside([peopleLine(situation, viewpoint)])],
        buttons: hasNotice ? buttons : [...buttons.slice(0, -1), buttonFor(situation.state, "Edit", "edit")],
      }),
    );
  },
};
