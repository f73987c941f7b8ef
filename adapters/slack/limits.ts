/** In characters unless a count. Slack refuses the whole message when one is passed. */
export const LIMITS = {
  messageBlocks: 50,
  viewBlocks: 100,
  /** Undocumented: Slack answers msg_blocks_too_long near 13,000. */
  allBlocks: 12_000,
  sectionText: 3000,
  /** chat.update refuses more than 4,000. */
  notificationText: 3000,
  buttons: 25,
  buttonLabel: 75,
  buttonValue: 2000,
  viewTitle: 24,
  privateMetadata: 3000,
  inputValue: 3000,
  inputHint: 2000,
  options: 100,
  optionLabel: 75,
};

/** Slack waits 3 seconds for an acknowledgement, the network's share included. */
export const ANSWER_WITHIN_MS = 2000;
export const REQUEST_TIMEOUT_MS = 10_000;
/** Seconds. Slack allows about one post a second in a channel, and about 50 edits a minute. */
export const PACE = 1;
/** Seconds by which a signed request's time may differ from ours. */
export const SIGNATURE_TOLERANCE = 300;
export const LARGEST_REQUEST_BYTES = 1024 * 1024;
