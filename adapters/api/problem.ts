import { STATUS_CODES } from "node:http";
import type { ErrorRequestHandler, Response } from "express";
import type { Logger } from "pino";
import { z } from "zod";

export const PROBLEM_TYPE = "application/problem+json";

export const problemSchema = z
  .object({
    type: z.literal("about:blank"),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe("What went wrong, for a person."),
    errors: z.array(z.object({ field: z.string(), detail: z.string() })).optional(),
  })
  .meta({ id: "Problem" });

/** An answer in the form of RFC 9457. */
export class Problem extends Error {
  override readonly name: string = "Problem";

  constructor(
    readonly status: number,
    detail: string,
    readonly errors?: z.output<typeof problemSchema>["errors"],
  ) {
    super(detail);
  }
}

export function sendProblem(response: Response, { status, message, errors }: Problem): void {
  const body = { type: "about:blank", title: STATUS_CODES[status], status, detail: message, errors };
  response.status(status).type(PROBLEM_TYPE).json(body);
}

/** Express and its body parsers mark the caller's mistakes with a status. */
interface HttpError {
  status?: number;
  type?: string;
  limit?: number;
}

function problemOf({ status = 500, type, limit }: HttpError): Problem {
  if (type === "entity.too.large") return new Problem(413, `The body is over the limit of ${limit} bytes.`);
  if (type === "entity.parse.failed") return new Problem(400, "The body is not a JSON object.");
  if (status === 415) return new Problem(415, "The body's character set or compression is not supported.");
  if (status >= 400 && status < 500) return new Problem(status, "The address or the body cannot be decoded.");
  return new Problem(500, "That failed inside maintbot. Its log has the cause.");
}

export function answerWithProblems(logger: Logger): ErrorRequestHandler {
  return (error: HttpError, _request, response, next) => {
    if (response.headersSent) return next(error);
    const problem = error instanceof Problem ? error : problemOf(error);
    if (problem !== error && problem.status === 500) logger.error({ err: error }, "An API request failed");
    sendProblem(response, problem);
  };
}
