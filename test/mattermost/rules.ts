// Mattermost's documented limits and its reading of a post, written apart from the adapter's own table.
const length = (text = "") => [...text].length;
const bytes = (text = "") => Buffer.byteLength(text);
const failing = (checks) => Object.keys(checks).filter((name) => checks[name]);

export const actionsIn = (attachments = []) => attachments.flatMap(({ actions = [] }) => actions);

export const wordsIn = (message, attachments = []) =>
  [
    message,
    ...attachments.flatMap(({ pretext, text, fields = [] }) => [pretext, text, ...fields.map((one) => one.value)]),
  ]
    .filter(Boolean)
    .join("\n");

/** Errs towards finding a mention: in code too, and in Slack's markup, which the server converts. */
export const namesMentionedIn = (words) =>
  [...words.matchAll(/(?:@|<!)([a-z0-9][\w.-]*)/gi)].map(([, name]) => name.replace(/[._-]+$/, "").toLowerCase());

export function postFaults({ message, props = {}, file_ids = [] }) {
  const actions = actionsIn(props.attachments);
  return failing({
    "message too long": length(message) > 4000,
    "text too long": length(wordsIn(message, props.attachments)) > 16_383,
    "props too long": length(JSON.stringify(props)) > 760_000,
    "too many files": file_ids.length > 10,
    "action id that cannot be clicked": actions.some(({ id }) => !/^[A-Za-z0-9]+$/.test(id)),
    "repeated action id": new Set(actions.map(({ id }) => id)).size < actions.length,
    "action without a name or address": actions.some(({ name, integration }) => !name || !integration?.url),
    "empty attachment": props.attachments?.some(({ text, actions }) => !text && !actions?.length),
  });
}

export function dialogFaults({ title, submit_label, elements }) {
  const longestValue = { text: 150, textarea: 3000, select: 3000 };
  return failing({
    "missing or long title": !title || bytes(title) > 24,
    "long submit label": bytes(submit_label) > 24,
    "long label": elements.some((element) => !element.display_name || bytes(element.display_name) > 24),
    "long or repeated name":
      elements.some(({ name }) => bytes(name) > 300) ||
      new Set(elements.map(({ name }) => name)).size < elements.length,
    "long help": elements.some(({ help_text }) => bytes(help_text) > 150),
    "unknown element or long value": elements.some((one) => !(bytes(one.default) <= longestValue[one.type])),
    "default that is not an option": elements.some(
      (one) => one.options && one.default && !one.options.some(({ value }) => value === one.default),
    ),
  });
}
