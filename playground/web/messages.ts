// The list of messages under the editors.
import { make, worded } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Field, Mark, Message } from "./protocol.ts";

/** A message as an item of the list. Each of its places is a button that leads there. */
export function listed(message: Message, editors: Record<Field, Editor>): HTMLElement {
  const place = (mark: Mark): HTMLElement => {
    const editor = editors[mark.editor];
    const button = make("button", "place", `${mark.editor} ${editor.position(mark)}`);
    button.onclick = () => editor.visit(mark);
    return make("div", "", button, " ", ...worded(mark.text));
  };
  const level = message.code ? `${message.level}[${message.code}]` : message.level;
  const title = make("div", "", make("b", "", `${level}: `), ...worded(message.title));
  const details = message.details.map((detail) => make("div", "detail", ...worded(detail)));
  return make("li", message.level, title, ...message.marks.map(place), ...details);
}

/** What the messages come to, in a few words. */
export function summary(messages: Message[]): string {
  const count = (level: string): string[] => {
    const { length } = messages.filter((message) => message.level === level);
    return length ? [`${length} ${level}${length > 1 ? "s" : ""}`] : [];
  };
  return [...count("error"), ...count("warning")].join(", ") || "No errors";
}
