// An editor that shows messages at their places, and can mark the text of a tree's node.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { grammarColours } from "./highlight.ts";
import type { Field, Message } from "./protocol.ts";

/** A stretch of an editor's text. */
export interface Span {
  from: number;
  to: number;
}

const setMarked = StateEffect.define<Span>();

/** The text of the selected node. An edit outdates it. */
const marked = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, docChanged }) {
    const span = effects.find((effect) => effect.is(setMarked))?.value;
    if (!span) return docChanged ? Decoration.none : old;
    const mark = Decoration.mark({ tagName: "mark" });
    return span.from < span.to ? Decoration.set(mark.range(span.from, span.to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The editor in the element whose id is `field`. Tab is not bound, so it leaves the editor. */
export class Editor {
  private readonly view: EditorView;

  constructor(
    private readonly field: Field,
    parent: HTMLElement,
    changed: () => void,
  ) {
    const extensions: Extension[] = [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      marked,
      field === "input" ? [] : [lineNumbers(), grammarColours],
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-labelledby": `${field}-label` }),
      EditorView.updateListener.of((update) => update.docChanged && changed()),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert === this.text) return;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  /** Underlines the places in this editor that messages are about. */
  show(messages: Message[]): void {
    const diagnostics = messages.flatMap(({ level, title, marks }): Diagnostic[] => {
      const severity = level === "error" || level === "warning" ? level : "info";
      const here = marks.filter((mark) => mark.editor === this.field);
      return here.map((mark) => {
        const message = mark === marks[0] ? `${title}\n${mark.text}`.trim() : mark.text || title;
        return { ...this.within(mark), severity, message };
      });
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Marks some text, and leaves the focus and the page's scrolling as they are. */
  mark(span: Span): void {
    const { from, to } = this.within(span);
    this.view.dispatch({ effects: setMarked.of({ from, to }) });
    if (from < to) this.view.scrollDOM.scrollTop = this.view.lineBlockAt(from).top - 20;
  }

  /** Selects some text for editing. */
  visit(span: Span): void {
    const { from, to } = this.within(span);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** Where a stretch starts, as `LINE:COLUMN`. */
  position(span: Span): string {
    const { from } = this.within(span);
    const line = this.view.state.doc.lineAt(from);
    return `${line.number}:${[...line.text.slice(0, from - line.from)].length + 1}`;
  }

  private within({ from, to }: Span): Span {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
