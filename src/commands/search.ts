import { MOST_SEARCH_RESULTS, searchMaintenances } from "../maintenance/queries.js";
import { UserError } from "../errors.js";
import { clip, count } from "../text.js";
import { openForm, toCaller, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { listCard } from "./listing.js";

export const MOST_SEARCH_WORDS = 10;
const LONGEST_SEARCH = 300;

export const search: Command = {
  name: "search",
  aliases: ["find"],
  topic: "Look",
  summary: "finds work, past or coming, by id, carrier, circuit, site, summary or note",
  usage: "TEXT",
  examples: ["search OGYX", 'search "fibre repair"'],
  options: ["text", "page"],
  freeText: true,
  role: "viewer",
  async run(call) {
    const words = [...call.input.words, ...(call.input.option("text")?.split(/\s+/) ?? [])].filter((word) =>
      word.trim(),
    );
    if (words.length === 0) {
      return openForm(call, {
        title: "Search",
        submitLabel: "Search",
        command: "search",
        fields: [{ name: "text", label: "Look for", kind: "text" }],
      });
    }
    if (words.length > MOST_SEARCH_WORDS || words.join(" ").length > LONGEST_SEARCH) {
      throw new UserError(`Search for at most ${MOST_SEARCH_WORDS} words and ${LONGEST_SEARCH} characters.`, "text");
    }
    const found = await searchMaintenances(call.core.db, words);
    const total =
      found.length >= MOST_SEARCH_RESULTS
        ? `The latest ${found.length} matches`
        : found.length > 0
          ? count(found.length, "match", "matches")
          : "No match";
    // The paging buttons repeat the command line, which must hold the words even when they came from the form.
    const typed = { ...call, request: { ...call.request, text: commandLine("search", ...words) } };
    return toCaller(await listCard(typed, `${total} for "${clip(words.join(" "), 80)}"`, found));
  },
};
