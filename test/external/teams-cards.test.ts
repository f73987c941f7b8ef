import Ajv from "ajv";
import { expect, test } from "vitest";
import { renderCard } from "../../adapters/teams/cards.js";
import { formDialog } from "../../adapters/teams/dialog.js";
import { holds, hostileCard, hostileForm } from "../chat/hostile-cards.js";
import { faultFinder, readSpec } from "../chat/specs.js";
import { takeTour } from "../chat/tour.js";
import { partsOf } from "../teams/rules.js";
import { startTeams } from "../teams/stand-in.js";

// Ajv refuses the schema's old header, and the schema does not know Teams' own extension.
const schemaFaults = faultFinder(Ajv, {
  ...JSON.parse(readSpec("adaptive-card.1.5.schema.json")),
  id: undefined,
  $schema: undefined,
});
const faultsOf = (card) => schemaFaults(JSON.parse(JSON.stringify({ ...card, msteams: undefined })));

test("every card and dialog that the server sends follows the Adaptive Card 1.5 schema", async () => {
  const chat = await startTeams();
  await takeTour(chat);
  const cards = [...chat.api.messages.map(({ activity }) => activity.attachments[0].content), ...chat.dialogs];
  expect(cards.flatMap(faultsOf)).toEqual([]);
  expect(cards.flatMap(partsOf).map(({ type }) => type)).toEqual(
    expect.arrayContaining([
      "Action.Execute",
      "Action.Submit",
      "Action.OpenUrl",
      "Image",
      "Input.Text",
      "Input.ChoiceSet",
    ]),
  );
  expect(faultsOf({ ...cards[0], body: [{ type: "TextBlock", text: "x", warp: true }] })).not.toEqual([]);
});

test("so do a mention, and any card or form made of hostile text", () => {
  const line = ["For ", { kind: "mention", id: "teams:29:bob", text: "bob" }];
  holds(
    hostileCard,
    (card) => {
      const blocks = [{ kind: "aside", lines: [line] }, ...card.blocks];
      for (const surface of ["message", "dialog"])
        expect(faultsOf(renderCard({ ...card, blocks }, surface).content)).toEqual([]);
    },
    40,
  );
  holds(
    hostileForm,
    (form) => void expect(faultsOf(formDialog(form, "sealed").task.value.card.content)).toEqual([]),
    40,
  );
});
