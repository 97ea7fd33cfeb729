// Requests to the server. Each lane has one in flight, and a block's newer request replaces its
// older one, so a dragged slider sends only what the server has time for. A request has one way to
// fail, whatever the cause: it is reported, and after a pause sent again.
/** @import { Reply, Request } from "./types.js" */

export const PATIENCE_MS = 15_000;
export const PAUSES_MS = [1000, 2000, 4000, 8000];

/**
 * @typedef {object} Ends
 * @property {(lane: string, request: Request & {ticket: number}) => void} send
 * @property {(request: Request, reply: Reply) => void} answered
 * @property {(request: Request, status: number) => void} unanswered The status is 0 if unknown.
 */

/**
 * @typedef {object} Lane
 * @property {string} name
 * @property {Request[]} waiting
 * @property {Request} [flying]
 * @property {number[]} tickets One for each time that `flying` was sent.
 * @property {number} failures In a row.
 * @property {boolean} paused
 * @property {ReturnType<typeof setTimeout>} [timer]
 */

export class Requests {
  #ends;
  #tickets = 0;
  /** @type {Lane[]} */
  #lanes = ["main", "panel"].map((name) => ({ name, waiting: [], tickets: [], failures: 0, paused: false }));

  /** @param {Ends} ends */
  constructor(ends) {
    this.#ends = ends;
  }

  /** @param {Request} request */
  ask(request) {
    const lane = this.#lanes[request.block === "main" ? 0 : 1];
    lane.waiting = [...lane.waiting.filter(({ block }) => block !== request.block), request];
    this.#advance(lane);
  }

  /**
   * Forgets what has not been sent, and what is waiting to be sent again.
   * @param {(request: Request) => boolean} matches
   */
  drop(matches) {
    for (const lane of this.#lanes) {
      lane.waiting = lane.waiting.filter((request) => !matches(request));
      if (lane.paused && lane.flying && matches(lane.flying)) this.#land(lane);
    }
  }

  /**
   * A late reply to an earlier try is as good as any.
   * @param {Reply} reply
   */
  receive(reply) {
    const lane = this.#lanes.find(({ tickets }) => tickets.includes(reply.ticket));
    if (!lane?.flying) return;
    lane.failures = 0;
    this.#ends.answered(lane.flying, reply);
    this.#land(lane);
  }

  /**
   * Some request ended with no reply. Which one is not known, and asking twice does no harm.
   * @param {number} status
   */
  lost(status) {
    for (const lane of this.#lanes) if (!lane.paused) this.#fail(lane, status);
  }

  /** Cuts the pauses short, as when the network is back. */
  retry() {
    for (const lane of this.#lanes) if (lane.paused) this.#send(lane);
  }

  /** @param {Lane} lane */
  #land(lane) {
    clearTimeout(lane.timer);
    Object.assign(lane, { flying: undefined, tickets: [], paused: false });
    this.#advance(lane);
  }

  /** @param {Lane} lane */
  #advance(lane) {
    if (lane.flying) return;
    lane.flying = lane.waiting.shift();
    this.#send(lane);
  }

  /** @param {Lane} lane */
  #send(lane) {
    const { flying } = lane;
    if (!flying) return;
    const newer = lane.waiting.find(({ block }) => block === flying.block);
    if (newer) return this.#land(lane);
    clearTimeout(lane.timer);
    lane.paused = false;
    lane.timer = setTimeout(() => this.#fail(lane, 0), PATIENCE_MS);
    lane.tickets.push(++this.#tickets);
    this.#ends.send(lane.name, { ...flying, ticket: this.#tickets });
  }

  /**
   * @param {Lane} lane
   * @param {number} status
   */
  #fail(lane, status) {
    if (!lane.flying) return;
    clearTimeout(lane.timer);
    // Spread out, so that a class does not retry in step.
    const pause = PAUSES_MS[Math.min(lane.failures++, PAUSES_MS.length - 1)] * (1 + Math.random() / 2);
    lane.paused = true;
    lane.timer = setTimeout(() => this.#send(lane), pause);
    this.#ends.unanswered(lane.flying, status);
  }
}

/**
 * Why there are no results, for the reader.
 * @param {number} status
 */
export function trouble(status) {
  const cause = status === 429
    ? "The server has had too many requests (429)"
    : status === 401 || status === 403
    ? `The server refused the request (${status}). You may need to sign in again`
    : status >= 400
    ? `The server answered with an error (${status})`
    : status
    ? "Another page answered in the server’s place. You may need to sign in again"
    : "The server cannot be reached";
  return `${cause}. This page keeps trying, and your settings are safe in its address.`;
}
