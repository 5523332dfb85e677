/* A small language with comments and strings. */
%%
%unicode
%state AFTER_DOT
%xstate STRING

/* Macros may use /* nested comments and */ later macros. */
Number  = {Digit}+ ( "." {Digit} {1, 3} )?
          | "0x" [0-9a-f]+   // on a second line
Digit   = [0-9]
Name    = [:jletter:] [:jletterdigit:]*
Comment = "/*" ~"*/" |
          \/\/ .*
Greek   = [\p{Greek}&&\p{Lowercase}]
Odd     = [[a-f]~~[d-k]] [^\w--\d] ["<>"||-]

%%

<YYINITIAL> {
  // Keywords come first, so that they win over names.
  "if" |
  "else"              { return T1; }
  {Greek}+            { return T2; }
  {Name} / \s* "("    { return T3; }
}
<AFTER_DOT> {Name}    { yybegin(YYINITIAL); return T4; }
{Name}                { return T5; }
{Number} ".."         { yypushback(2); return T6; }
{Number}              { return T6; }
"."
    { yybegin(AFTER_DOT); }
{Comment}             { /* a } in a comment */ }
"'''" ~"'''"          { return T7; }
"#" ~\R               { return T8; }
"!" [:letter:]+ $     { return T9; }
"<" !([^]* ">" [^]*)  { return T10; }
"@" {Odd}             { return T11; }
\u{1F600 21} | \U01F601 | \101\x42\u0043 "!" { return T12; }
\R                    { return T13; }

\"                    { yybegin(STRING); }
<STRING> {
  \"                  { yybegin(YYINITIAL); return T14; }
  [^\"\\]+ | \\.      { return T15; }
  <YYINITIAL, AFTER_DOT> [^] { return T20; }
}
