// The menu of examples. The page opens on the first.
import type { State } from "./protocol.ts";

const text = String.raw;

/** The state of each example, by its name. */
export const EXAMPLES: Record<string, State> = {
  Expressions: {
    grammar: `E -> E + T | T;
T -> T * F | F;
F -> ( E ) | id;
`,
    input: "id + id * id",
  },
  "A calculator, with actions": {
    grammar: `token num = r"[0-9]+";
left + -;
left * /;

Expr: f64
  -> $a:Expr + $b:Expr => { a + b }
   | $a:Expr - $b:Expr => { a - b }
   | $a:Expr * $b:Expr => { a * b }
   | $a:Expr / $b:Expr => { a / b }
   | ( $e:Expr )       => { e }
   | $n:num            => { n.parse()? };
`,
    input: "8 - 4 - 2 * (1 + 1)",
  },
  JSON: {
    grammar: text`token string = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
token number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

Value  -> Object | Array | string | number | true | false | null;
Object -> { $( Member ),* };
Member -> string : Value;
Array  -> [ $( Value ),* ];
`,
    input: `{"sizes": [1, 2.5], "ok": true}`,
  },
  "A conflict: the dangling else": {
    grammar: `// The message says which line to add.
Stmt -> if cond then Stmt
      | if cond then Stmt else Stmt
      | go;
`,
    input: "if cond then if cond then go else go",
  },
  "Homework: left recursion": {
    grammar: "E → E+T | T\nT → T*F | F\nF → (E) | a\n",
    input: "a+a*a",
    view: "rewrite",
  },
  "Homework: indirect recursion": {
    grammar: "S → Aa | b\nA → Ac | Sd | e\n",
    input: "ecada",
    view: "rewrite",
  },
  "Homework: check an answer": {
    grammar: "E → E+T | T\nT → (E) | a\n",
    input: "a+a",
    answer: "E → TE'\nE' → +T | ε\nT → (E) | a\n",
    view: "compare",
  },
  "Homework: palindromes": {
    grammar: "S → aSa | bSb | a | b | ε\n",
    input: "abba",
  },
  Yacc: {
    grammar: `%token NUM
%left '+' '-'
%left '*'
%%
expr : expr '+' expr { $$ = $1 + $3; }
     | expr '-' expr { $$ = $1 - $3; }
     | expr '*' expr { $$ = $1 * $3; }
     | '(' expr ')'  { $$ = $2; }
     | NUM
     ;
`,
    input: "NUM - NUM * NUM",
  },
  ABNF: {
    grammar: `version = number "." number [ "-" label ]
number  = "0" / %x31-39 *DIGIT
label   = 1*( ALPHA / DIGIT )
`,
    input: "1.20-rc",
  },
  "W3C EBNF": {
    grammar: `Tag  ::= '<' Name ( ' ' Name )* '>'
Name ::= [a-z] [a-z0-9]*
`,
    input: "<h1 id>",
  },
};
