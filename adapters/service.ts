import type { Router } from "express";
import type { Logger } from "pino";
import type { ChatPlatform } from "../src/chat/platform.js";
import type { Dispatch } from "../src/chat/request.js";
import type { JobHandler } from "../src/jobs/worker.js";
import type { Memos } from "../src/store/memo.js";
import type { Clock } from "../src/time/clock.js";

/** One line of `doctor`. Unless all is well, the text says what to mend. */
export interface Finding {
  level: "ok" | "warning" | "fault";
  text: string;
}

/** A part of the running server. Creating one contacts nothing, so that `doctor` can call `check` alone. */
export interface Service {
  readonly name: string;
  /** Mounted at the root. Each route brings its own body parser: a shared one would break Slack's signatures. */
  readonly router?: Router;
  /** By kind of job. */
  readonly handlers?: Record<string, JobHandler>;
  /** Those of its kinds of job that are watchers of every maintenance. */
  readonly watchers?: readonly string[];
  /** Among several replicas only one has it started at a time, so it must be able to start again after a stop. */
  readonly exclusive?: boolean;
  /** Hears of every job that fails, whoever handles it. */
  onJobFailed?(job: { kind: string; lane: string }): void;
  /**
   * Does not wait for the outside system: one that is down must not keep the others from starting.
   * @param server Where this process listens.
   */
  start?(server: { url: string }): Promise<void> | void;
  /** Lets work under way finish. */
  stop?(): Promise<void> | void;
  check?(): Promise<Finding[]>;
}

/** Its name is the prefix of its ids. */
export type ChatAdapter = ChatPlatform & Service;

export interface ChatContext {
  dispatch: Dispatch;
  logger: Logger;
  clock: Clock;
  fetch: typeof fetch;
  memos: Memos;
  /** Where the platform reaches this server, without a closing slash. */
  publicUrl: string | null;
  /** The platform's own ids of the channels that maintbot is meant to write to. */
  channels(): Promise<string[]>;
  /** Notes the state of a lasting connection, for `status` and the admin channel. Never rejects. */
  report(name: string, result: { ok: boolean; detail: string }): Promise<void>;
}
