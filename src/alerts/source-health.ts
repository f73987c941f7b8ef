import { simpleCard } from "../cards/card.js";
import { transact, type Core } from "../core.js";
import { recordRun } from "../jobs/runs.js";
import { tellAdmins } from "./announce.js";

/** One failure is a hiccup; this many in a row is worth a person's time. */
const FAILURES_WORTH_TELLING = 3;

/** Notes how a look at a source went. The admin channel hears once that it keeps failing, and once that it is back. */
export function reportSource(core: Core, name: string, result: { ok: boolean; detail: string }): Promise<void> {
  const detail = result.ok ? result.detail : core.redact(result.detail);
  return transact(core, async (at) => {
    const failedBefore = await recordRun(at, { kind: "source", name, ok: result.ok, detail });
    if (result.ok && failedBefore >= FAILURES_WORTH_TELLING) {
      await tellAdmins(at, simpleCard("good", `${name} is working again`));
    } else if (!result.ok && failedBefore + 1 === FAILURES_WORTH_TELLING) {
      await tellAdmins(at, simpleCard("danger", `${name} keeps failing`, [[detail], ["It is being retried."]]));
    }
  });
}
