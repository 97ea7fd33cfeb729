import { deepEqual, equal, match } from "node:assert/strict";
import { mock } from "node:test";
import { PATIENCE_MS, PAUSES_MS, Requests, trouble } from "../../assets/requests.js";

function test(name, body) {
  Deno.test(name, () => {
    mock.timers.enable({ apis: ["setTimeout"] });
    const [sent, answered, failed] = [[], [], []];
    const requests = new Requests({
      send: (_lane, { query }) => sent.push(query),
      answered: ({ query }) => answered.push(query),
      unanswered: (_request, status) => failed.push(status),
    });
    const ask = (query, block = "main") => requests.ask({ block, query });
    try {
      body({ requests, ask, sent, answered, failed, wait: (ms) => mock.timers.tick(ms) });
    } finally {
      mock.timers.reset();
    }
  });
}

test("only the newest of a block's waiting requests is sent", ({ requests, ask, sent, answered }) => {
  for (const query of "abc") ask(query);
  requests.receive({ ticket: 1 });
  requests.receive({ ticket: 1 });
  requests.receive({ ticket: 2 });
  deepEqual([sent, answered], [["a", "c"], ["a", "c"]]);
});

test("panels take turns, and never hold up the main result", ({ requests, ask, sent }) => {
  ask("one", "sweep");
  ask("two", "welfare");
  ask("main");
  deepEqual(sent, ["one", "main"]);
  requests.receive({ ticket: 1 });
  equal(sent.at(-1), "two");
});

test("a lost request is reported, and sent again after longer pauses", ({ requests, ask, sent, failed, wait }) => {
  ask("a");
  for (const [tries, pause] of [...PAUSES_MS, PAUSES_MS.at(-1)].entries()) {
    requests.lost(429);
    wait(pause - 1);
    equal(sent.length, tries + 1);
    wait(pause / 2 + 1);
    equal(sent.length, tries + 2);
  }
  deepEqual(failed, [429, 429, 429, 429, 429]);
});

test("silence is a failure too, and a late reply still counts", ({ requests, ask, sent, answered, failed, wait }) => {
  ask("a");
  wait(PATIENCE_MS);
  requests.retry();
  requests.receive({ ticket: 1 });
  wait(10 * PATIENCE_MS);
  deepEqual([sent, answered, failed], [["a", "a"], ["a"], [0]]);
});

test("after a failure it is the newer settings that are sent", ({ requests, ask, sent, wait }) => {
  ask("old");
  ask("new");
  requests.lost(401);
  wait(2 * PAUSES_MS[0]);
  deepEqual(sent, ["old", "new"]);
});

test("a dropped request is not tried again", ({ requests, ask, sent, wait }) => {
  ask("a", "sweep");
  ask("b", "welfare");
  requests.lost(0);
  requests.drop(() => true);
  wait(10 * PATIENCE_MS);
  deepEqual(sent, ["a"]);
});

Deno.test("each cause has its words", () => {
  const causes = {
    0: /cannot be reached/,
    200: /sign in/,
    403: /refused/,
    429: /too many/,
    502: /error \(502\)/,
  };
  for (const [status, words] of Object.entries(causes)) match(trouble(Number(status)), words);
});
