// What passes between the page, its worker and the WebAssembly module.

/** The editors of the page. */
export type Field = "grammar" | "input" | "answer";

/** The state of the page: the editors' texts, the view, and the options. */
export type State = Record<string, string>;

/** A place in an editor that a message is about. */
export interface Mark {
  editor: Field;
  from: number;
  to: number;
  text: string;
}

/** An error, a warning, or a remark. */
export interface Message {
  level: "error" | "warning" | "note" | "help";
  code: string | null;
  title: string;
  details: string[];
  /** The main place comes first. */
  marks: Mark[];
}

/** A view's content. Only `html` is markup, and the module has escaped the user's text in it. */
export type View = { html: string } | { code: string } | { sentence: string | null; verdict: string };

/** The answer to a state. */
export interface Reply {
  notation: string | null;
  messages: Message[];
  view: View | null;
}

/** What a worker is sent. */
export interface Job {
  module: WebAssembly.Module;
  state: State;
}

/** What a worker sends back. After a `crash` it is of no more use. */
export type Outcome = { reply: Reply } | { crash: string };
