// Slack's documented limits, written apart from the adapter's own table. The emulator checks none of them.
function textsIn(value) {
  if (Array.isArray(value)) return value.flatMap(textsIn);
  if (typeof value !== "object" || value === null) return [];
  return ["mrkdwn", "plain_text"].includes(value.type) ? [value] : Object.values(value).flatMap(textsIn);
}

export const buttonsIn = (blocks) =>
  blocks
    .flatMap((block) => [block.accessory ?? [], block.elements ?? []].flat())
    .filter(({ type }) => type === "button");

export const wordsIn = (blocks) =>
  textsIn(blocks.map((block) => [block.text, block.type === "context" && block.elements, block.label]))
    .map(({ text }) => text)
    .join("\n");

export function blockFaults(blocks, most) {
  const buttons = buttonsIn(blocks);
  const checks = {
    "too many blocks": blocks.length > most,
    "blocks too long": most <= 50 && JSON.stringify(blocks).length > 13_000,
    "unknown block": blocks.some(({ type }) => !["section", "context", "actions", "input", "divider"].includes(type)),
    "empty or long text": textsIn(blocks).some(({ text }) => text.length === 0 || text.length > 3000),
    "mrkdwn that Slack would parse": textsIn(blocks).some(({ type, verbatim }) => type === "mrkdwn" && !verbatim),
    "wrong number of elements": blocks.some(
      ({ type, elements }) => elements && (elements.length === 0 || elements.length > (type === "actions" ? 25 : 10)),
    ),
    "repeated action id": blocks.some(
      (block) => new Set(buttonsIn([block]).map((one) => one.action_id)).size < buttonsIn([block]).length,
    ),
    "long button": buttons.some(
      (button) => button.text.text.length > 75 || button.value.length > 2000 || button.action_id.length > 255,
    ),
    "wrong number of options": blocks.some(
      ({ element }) => element?.options && (element.options.length === 0 || element.options.length > 100),
    ),
  };
  return Object.keys(checks).filter((name) => checks[name]);
}

export function messageFaults({ text, blocks }) {
  return [...(text.length > 4000 ? ["text too long"] : []), ...blockFaults(blocks, 50)];
}

export function viewFaults(view) {
  const labels = [view.title, view.submit, view.close].filter(Boolean);
  return [
    ...(labels.some(({ text }) => text.length > 24) ? ["long title or button"] : []),
    ...(view.private_metadata?.length > 3000 ? ["long private_metadata"] : []),
    ...blockFaults(view.blocks, 100),
  ];
}
