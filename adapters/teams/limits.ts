/** In characters unless a count. */
export const LIMITS = {
  /** Of JSON, pictures aside. Teams refuses about 100 KB, counted in UTF-16. */
  card: 36_000,
  /** Teams hides any more than these in one row. */
  buttonsInRow: 6,
  buttons: 24,
  buttonLabel: 75,
  /** A click's answer that is shown beside the card. */
  toast: 300,
  dialogIntro: 4000,
  options: 100,
  optionLabel: 100,
  /** Pixels. A larger picture may be accepted and then not shown. */
  pictureSide: 1024,
  pictureBytes: 1_000_000,
  altText: 1000,
  commandsInList: 12,
};

export const CARD_VERSION = "1.5";
/** Teams waits about 5 seconds for the answer to a click or a dialog, the network's share included. */
export const ANSWER_WITHIN_MS = 3000;
export const REQUEST_TIMEOUT_MS = 10_000;
/** A post that is given up on may still arrive, and cannot be looked for, so it is waited for longer. */
export const POST_TIMEOUT_MS = 30_000;
/** Seconds. A conversation takes 60 messages in 30 seconds, and answers to commands need some of them. */
export const PACE = 0.6;
export const LARGEST_REQUEST_BYTES = 1024 * 1024;
