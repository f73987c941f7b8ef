// Teams' documented limits and its reading of a card, written apart from the adapter's own table.
const failing = (checks) => Object.keys(checks).filter((name) => checks[name]);

/** Every element and action, in order, without the fallbacks that a current client ignores. */
export function partsOf(node) {
  const children = ["body", "items", "columns", "inlines", "actions", "selectAction"].flatMap((key) => node[key] ?? []);
  return [node, ...children.flatMap(partsOf)];
}

export const ofType = (card, pattern) => partsOf(card).filter(({ type }) => pattern.test(type));
export const buttonsIn = (card) => ofType(card, /^Action\.(Submit|Execute)$/);

export function wordsIn(node) {
  if (node.type === "TextRun") return node.text + (node.selectAction ? ` <${node.selectAction.url}>` : "");
  if (node.type === "TextBlock") return node.text.replace(/<at>(.*?)<\/at>/g, "@$1");
  if (node.label) return node.label;
  const inLine = node.inlines ?? node.columns;
  return (inLine ?? node.body ?? node.items ?? [])
    .map(wordsIn)
    .filter(Boolean)
    .join(inLine ? "" : "\n");
}

/** A mention notifies when an entity's text is in a TextBlock. */
export function notifiedBy(card) {
  const texts = ofType(card, /^TextBlock$/).map(({ text }) => text);
  return (card.msteams?.entities ?? [])
    .filter((entity) => texts.some((text) => text.includes(entity.text)))
    .map(({ mentioned }) => mentioned.id);
}

export function picturesIn(card) {
  return ofType(card, /^Image$/).map(({ url }) => Buffer.from(url.replace("data:image/png;base64,", ""), "base64"));
}

export function cardFaults(card) {
  const json = JSON.stringify(card).replace(/data:image\/png;base64,[^"]*/g, "");
  const macros = json.match(/\{\{(DATE|TIME)\(.*?\)\}\}/g) ?? [];
  const ids = ofType(card, /^Input\./).map(({ id }) => id);
  return failing({
    "card too large": json.length * 2 > 80_000,
    "card too new": card.version > "1.5",
    "too many actions in a row": partsOf(card).some(({ actions }) => actions?.length > 6),
    "broken time macro": macros.some((macro) => !/\(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ(, SHORT)?\)/.test(macro)),
    "entity without its text": notifiedBy(card).length < (card.msteams?.entities?.length ?? 0),
    "repeated input id": new Set(ids).size < ids.length,
    "picture too large": picturesIn(card).some(
      (png) => png.length > 2 ** 20 || png.readUInt32BE(16) > 1024 || png.readUInt32BE(20) > 1024,
    ),
  });
}

export function messageFaults({ text, attachments }) {
  const isSplit = text || attachments.length !== 1;
  return [...(isSplit ? ["message that Teams would split"] : []), ...cardFaults(attachments[0].content)];
}
