export { checkReading } from "./check.js";
export * from "./describe.js";
export { carrierFromDescription } from "./description.js";
export type { ReadOptions } from "./read-body.js";
export { readMessage } from "./read-message.js";
export type { Evidence, MessageResult } from "./result.js";
