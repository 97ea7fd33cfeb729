import { deepEqual, equal } from "node:assert/strict";
import { Address } from "../../assets/address.js";
import { changed, pinned, readNumber, reset, shared, unpinned, withPreset } from "../../assets/query.js";

const parameters = { theta: { beside: false }, gamma: { beside: false }, sweep: { beside: true } };
const model = { parameters, firstView: "lives" };

function opened(query) {
  const [entries, followed] = [[query], []];
  const location = { pathname: "/page", search: query && `?${query}` };
  const go = (address) => (location.search = address.replace("/page", "")).slice(1);
  const history = {
    pushState: (_state, _title, address) => entries.push(go(address)),
    replaceState: (_state, _title, address) => entries.splice(-1, 1, go(address)),
  };
  const address = new Address(model, { location, history }, (each) => followed.push(each));
  return { address, entries, followed, location };
}

Deno.test("a change keeps the declared order, removes nulls and escapes titles", () => {
  const values = { title: "A (b), & c", "base.theta": 0, gamma: 3, theta: null };
  equal(changed(model, "theta=0.4", values), "gamma=3&base.theta=0&title=A+%28b%29%2C+%26+c");
});

Deno.test("a preset keeps the view, the baseline and what charts show, but not the title", () => {
  const query = "gamma=3&sweep=beta&base.theta=0&title=Mine&base.title=Old&view=sweep";
  equal(withPreset(model, query, "theta=0.6"), "theta=0.6&sweep=beta&base.theta=0&base.title=Old&view=sweep");
});

Deno.test("pinning replaces the baseline and carries the title to it", () => {
  const query = pinned(model, "theta=0.4&sweep=beta&base.gamma=3&title=Plan&base.title=Old");
  equal(query, "theta=0.4&sweep=beta&base.theta=0.4&base.title=Plan");
  equal(unpinned(query), "theta=0.4&sweep=beta");
});

Deno.test("reset keeps how the page is shown, and a download leaves that out", () => {
  const query = "theta=0.4&title=A&view=sweep&embed=1&lesson=x&step=2";
  equal(reset(query), "view=sweep&embed=1");
  equal(shared(query), "theta=0.4&title=A&view=sweep");
});

Deno.test("typed numbers are read as people write them", () => {
  const percent = { scale: 100, suffix: "%", low: -0.5, high: 1, whole: false };
  const count = { scale: 1, suffix: "", low: 1, high: 5000, whole: true };
  const read = (scale, ...texts) => texts.map((text) => readNumber(text, scale));
  deepEqual(read(percent, "12.4", " 12,4 %", "−5", "140", "", "abc"), [
    0.124,
    0.124,
    -0.05,
    null,
    null,
    null,
  ]);
  deepEqual(read(count, "1,500", "1,5", "0"), [1500, null, null]);
});

Deno.test("a drag is followed throughout, and makes one entry in the history", () => {
  const { address, entries, followed } = opened("");
  address.preview({ theta: 0.4 });
  address.preview({ theta: 0.5 });
  address.change({ theta: 0.5 });
  deepEqual(followed, ["theta=0.4", "theta=0.5"]);
  deepEqual(entries, ["", "theta=0.5"]);
});

Deno.test("the server's tidying reaches an address that we wrote, and not one that was pasted", () => {
  const { address, entries } = opened("Gamma=3.&junk=1");
  address.tidied("gamma=3");
  address.change({ theta: 0.3 });
  address.tidied("gamma=3");
  deepEqual(entries, ["Gamma=3.&junk=1", "gamma=3"]);
});

Deno.test("the first view is named only where the server would open another", () => {
  const { address, entries } = opened("");
  address.change({ view: "sweep" });
  address.change({ view: "lives" });
  address.change({ sweep: "beta" });
  address.change({ sweep: null });
  deepEqual(entries, ["", "view=sweep", "", "sweep=beta&view=lives", ""]);
});

Deno.test("Back is followed, and a late tidying does not rewrite the entry", () => {
  const { address, followed, location } = opened("");
  address.change({ theta: 0.4 });
  location.search = "?Theta=0.1";
  address.read();
  address.tidied("theta=0.1");
  deepEqual(followed, ["theta=0.4", "Theta=0.1"]);
  equal(location.search, "?Theta=0.1");
});
