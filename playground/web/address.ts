// The state of the page in its address, as `#grammar=…&input=…`.
import type { State } from "./protocol.ts";

/** The state in the address, if it holds a grammar. */
export function readAddress(): State | undefined {
  const hash = location.hash.slice(1);
  // Forms write a space as `+`. In a link that writes it as `%20`, a `+` is the operator.
  const fields = new URLSearchParams(hash.includes("%20") ? hash.replaceAll("+", "%2B") : hash);
  return fields.has("grammar") ? Object.fromEntries(fields) : undefined;
}

/** Puts a state in the address. With `isNew`, going back in the browser restores the old one. */
export function writeAddress(state: State, isNew: boolean): void {
  const fields = Object.entries(state).filter(([name, value]) => value || name === "grammar");
  const hash = `#${new URLSearchParams(fields)}`.replaceAll("+", "%20");
  if (isNew) history.pushState(null, "", hash);
  else history.replaceState(null, "", hash);
}
