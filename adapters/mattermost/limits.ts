/** In characters unless a count. The server measures a dialog's texts in bytes. */
export const LIMITS = {
  /** All the text of a post. The server takes 16,383 in a message, and far more in attachments than anyone reads. */
  postText: 16_000,
  /** Older databases hold 4,000 in a message, and a click's private answer is one. */
  message: 4000,
  /** Of 760,000, some of which the server uses itself. */
  props: 400_000,
  attachments: 50,
  buttons: 25,
  buttonLabel: 75,
  dialogLabel: 24,
  dialogIntro: 8000,
  helpText: 150,
  textValue: 150,
  textareaValue: 3000,
  options: 100,
  optionLabel: 150,
  commandHint: 1024,
};

/** Mattermost advises an answer within 3 seconds, the network's share included. */
export const ANSWER_WITHIN_MS = 2000;
export const REQUEST_TIMEOUT_MS = 10_000;
/** Seconds. The server's rate limiter, when it is on, allows 10 requests a second by default. */
export const PACE = 0.2;
export const LARGEST_REQUEST_BYTES = 1024 * 1024;
