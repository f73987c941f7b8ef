import { ack, unack } from "./ack.js";
import { assign } from "./assign.js";
import { audit } from "./audit.js";
import { cancel, uncancel } from "./cancel.js";
import type { Command } from "./command.js";
import { digest } from "./digest.js";
import { edit } from "./edit.js";
import { mine } from "./mine.js";
import { note } from "./note.js";
import { notice } from "./notice.js";
import { now } from "./now.js";
import { review } from "./review.js";
import { schedule } from "./schedule.js";
import { search } from "./search.js";
import { show } from "./show.js";
import { status } from "./status.js";
import { subscribe } from "./subscribe.js";
import { subscriptions } from "./subscriptions.js";
import { timeline } from "./timeline.js";
import { unsubscribe } from "./unsubscribe.js";
import { upcoming } from "./upcoming.js";

/** In the order that help lists them. */
export const COMMANDS: readonly Command[] = [
  upcoming,
  now,
  timeline,
  show,
  search,
  mine,
  notice,
  ack,
  unack,
  assign,
  note,
  schedule,
  edit,
  cancel,
  uncancel,
  subscribe,
  unsubscribe,
  subscriptions,
  digest,
  review,
  status,
  audit,
];
