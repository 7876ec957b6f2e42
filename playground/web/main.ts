// The page: its controls hold a state, the engine answers that, and the reply is shown.
import { readAddress, writeAddress } from "./address.ts";
import { find, make, worded } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Engine } from "./engine.ts";
import { EXAMPLES } from "./examples.ts";
import { listed, summary } from "./messages.ts";
import type { Field, Reply, State, View } from "./protocol.ts";
import { Tabs } from "./tabs.ts";
import { makeSelectable } from "./tree.ts";

/** Some browsers allow only so many changes of the address, so it waits for a pause in typing. */
const PAUSE = 300;

const editor = (field: Field): Editor => new Editor(field, find(`#${field}`), changed);
const editors = { grammar: editor("grammar"), input: editor("input"), answer: editor("answer") };
const options = [...document.querySelectorAll<HTMLSelectElement | HTMLInputElement>("main [name]")];
const [main, result, status] = [find("main"), find("#result"), find("#status")];
const examples = find<HTMLSelectElement>("#examples");
const tabs = new Tabs(find("[role=tablist]"), find("[role=tabpanel]"), changed);
const engine = new Engine(show);
let saving: number | undefined;

function state(): State {
  const texts = Object.entries(editors).map(([field, { text }]) => [field, text]);
  const values = options.map(({ name, value }) => [name, value]);
  return Object.fromEntries([...texts, ...values, ["view", tabs.value]]);
}

function restore(state: State): void {
  tabs.value = state.view;
  for (const option of options) {
    const value = state[option.name] ?? "";
    option.value = value;
    // A link may name any list of passes.
    if (option.value !== value) option.append(new Option(value, value, false, true));
  }
  for (const [field, editor] of Object.entries(editors)) editor.text = state[field] ?? "";
  const isSet = (option: Element & { value: string }): boolean => !!option.value && !!option.closest("details");
  find<HTMLDetailsElement>("#doubts").open = options.some(isSet);
  changed();
  clearTimeout(saving);
}

function changed(): void {
  const now = state();
  const isShown = ({ grammar }: State): boolean => grammar === now.grammar;
  examples.value = Object.keys(EXAMPLES).find((name) => isShown(EXAMPLES[name])) ?? "";
  main.dataset.view = now.view;
  main.ariaBusy = "true";
  find("#share").textContent = "Copy link";
  engine.ask(now);
  clearTimeout(saving);
  saving = window.setTimeout(save, PAUSE);
}

function save(): void {
  writeAddress(state(), false);
}

function show({ notation, messages, view }: Reply): void {
  main.ariaBusy = "false";
  for (const editor of Object.values(editors)) editor.show(messages);
  editors.input.mark({ from: 0, to: 0 });
  find("#messages").replaceChildren(...messages.map((message) => listed(message, editors)));
  const name = [...find<HTMLSelectElement>("[name=notation]").options].find((it) => it.value === notation);
  status.textContent = `${summary(messages)}.${name ? ` Read as ${name.text}.` : ""}`;
  draw(view);
}

function draw(view: View | null): void {
  const opened = [...result.querySelectorAll("details")].map((details) => details.open);
  if (!view || ("html" in view && !view.html)) {
    result.replaceChildren(make("p", "hint", "There is nothing to show until the errors are mended."));
  } else if ("html" in view) {
    result.innerHTML = view.html;
  } else if ("code" in view) {
    result.replaceChildren(Object.assign(make("pre", "scroll", view.code), { tabIndex: 0 }));
  } else {
    const sentence = view.sentence === null ? [] : [make("div", "rules", view.sentence)];
    result.replaceChildren(...sentence, make("p", "", ...worded(view.verdict)));
  }
  result.querySelectorAll("details").forEach((details, at) => (details.open = opened[at] ?? false));
  for (const drawing of result.querySelectorAll<SVGElement>("#tree svg")) {
    makeSelectable(drawing, (span) => {
      editors.input.mark(span);
      return editors.input.text.slice(span.from, span.to);
    });
  }
}

function open(): void {
  restore(readAddress() ?? Object.values(EXAMPLES)[0]);
}

examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name, name)));
examples.onchange = () => {
  const example = EXAMPLES[examples.value];
  save();
  restore(example);
  writeAddress(state(), true);
};
for (const option of options) option.oninput = changed;
find("#share").onclick = async () => {
  save();
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  find("#share").textContent = isCopied ? "Copied" : "Copy the address bar";
};
addEventListener("hashchange", open);
open();
