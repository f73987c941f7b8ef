import type { Request, RequestHandler, Response } from "express";
import { rateLimit } from "express-rate-limit";
import { Problem, sendProblem } from "./problem.js";

/** Counts by credential, because behind a proxy all callers share an address. Each process counts for itself. */
export function perMinute(limit: number, keyOf: (request: Request, response: Response) => string): RequestHandler {
  return rateLimit({
    windowMs: 60_000,
    limit,
    keyGenerator: keyOf,
    standardHeaders: "draft-6",
    legacyHeaders: false,
    validate: false,
    handler: (_request, response) =>
      sendProblem(response, new Problem(429, `The limit is ${limit} requests a minute. See Retry-After.`)),
  });
}
