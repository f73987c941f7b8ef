// Everything that a carrier's description is written with.
export { defineCarrier, type Carrier } from "./carrier.js";
export { each, list } from "./circuits/lists.js";
export { table } from "./circuits/tables.js";
export { greeting } from "./details.js";
export { between, column, during, field, firstOf, part, pattern, startingAt, subject } from "./finders.js";
export { phrases } from "./status/statement.js";
