// Colours for grammars. They only have to suit all notations roughly: the module does the reading.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const ARROW = /^(?:-+>|→|⇒|=>|::=|=\/?|:)/;
const DECLARATION = /^(?:token|skip|left|right|nonassoc|prefix|greedy|soft|tight|fragment|label|pub)\b/;

function token(stream: StringStream): string | null {
  const isFirst = stream.string.slice(0, Math.min(stream.pos, 80)).trim() === "";
  if (stream.match(/^(?:\/\/.*|\/\*.*?\*\/)/) || (isFirst && stream.match(/^;\s+\w.*/))) return "comment";
  if (stream.match(/^(?:r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\\s])+')/)) return "string";
  if (stream.match(/^(?:%[%a-z]+\b|%%|\$\w+|[ελ](?!\p{L}))/u)) return "keyword";
  const word = /^(?:<[^<>]+>|[\p{L}_](?:[\p{L}\p{N}_]|-(?=\w))*['’′]*)/u;
  if (stream.match(word)) {
    if (isFirst && ARROW.test(stream.string.slice(stream.pos).trimStart())) return "typeName";
    return isFirst && DECLARATION.test(stream.current()) ? "keyword" : null;
  }
  if (stream.match(/^(?:-+>|→|⇒|=>|::=|\|)/)) return "operator";
  stream.next();
  return null;
}

/** The editor's extension for grammars. */
export const grammarColours: Extension = [
  StreamLanguage.define({ token }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
      { tag: tags.string, color: "var(--token)" },
      { tag: tags.typeName, color: "var(--rule)", fontWeight: "bold" },
      { tag: [tags.keyword, tags.operator], color: "var(--sign)" },
    ]),
  ),
];
