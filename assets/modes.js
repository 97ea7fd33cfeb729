// Dark, or for a projector. This loads before the page is first painted, so that neither flashes.

const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/**
 * A framed page may be refused storage. The choice then lasts for this page only.
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} key
 * @param {string} [value]
 */
function stored(storage, key, value) {
  try {
    if (value !== undefined) globalThis[storage].setItem(key, value);
    return globalThis[storage].getItem(key);
  } catch {
    return value ?? null;
  }
}

export const isDark = () => root.dataset.theme === "dark";
export const isPresenting = () => root.classList.contains("present");

/** @param {boolean} [dark] The reader's choice, if they have just made one. */
export function setTheme(dark) {
  const chosen = stored("localStorage", "theme", dark === undefined ? undefined : dark ? "dark" : "light");
  root.dataset.theme = chosen ?? (systemIsDark.matches ? "dark" : "light");
}

/** @param {boolean} on */
export function setPresenting(on) {
  root.classList.toggle("present", on);
  stored("sessionStorage", "present", on ? "1" : "");
}

/**
 * Calls back now, and whenever a mode changes.
 * @param {() => void} changed
 */
export function watchModes(changed) {
  const state = () => `${isDark()} ${isPresenting()}`;
  let last = state();
  new MutationObserver(() => last !== (last = state()) && changed()).observe(root, { attributes: true });
  changed();
}

setTheme();
systemIsDark.addEventListener("change", () => setTheme());
if (!root.classList.contains("embed")) {
  setPresenting(isPresenting() || Boolean(stored("sessionStorage", "present")));
}
