/* A small language with nested comments, strings and directives. */
%option noyywrap stack
%x COMMENT STRING
%s DIRECTIVE

%{
#define TOKEN(n) \
	do { return T##n; } while (0)
%}

/* Numbers. */
digit     [0-9]
number    {digit}+(\.{digit}+)?{exponent}?
exponent  [eE][-+]?{digit}{1,3}
name      [[:alpha:]_][[:alnum:]_]*
consonant [a-z]{-}[aeiou]{+}[_]
hash      ^[ \t]*#

%%
	/* Keywords come first, so that they win over names. */
(?i:begin)    |
(?i:end)      TOKEN(1);
{consonant}{3} return T2;
{name}/[ ]*\( return T3;
{name}        { return (T4); }
{number}      %{
	return T5;
%}
{digit}+".."  { yyless(yyleng - 2); return T5; }
(?x: "<" [=>]  /* two characters */
   | "≠" )    return T6;
\x41\102!(?#two escapes)  return T7;
{hash}        { BEGIN DIRECTIVE; return T8; }
<DIRECTIVE>\n BEGIN(0);
<DIRECTIVE>[^ \t\n]+$ return T9;

<INITIAL,COMMENT>"(*" yy_push_state(COMMENT);
<COMMENT>{
	"*)"   yy_pop_state();
	(?s:.) /* a '}' in a comment */
}

\"            { BEGIN(STRING); yymore(); }
<STRING>{
	[^"\\]+|\\. yymore();
	\"     { BEGIN(INITIAL); return T10; }
}
<*>[ \t\n]+
[]()^-]       return T11;
%%
/* The rest is C. */
