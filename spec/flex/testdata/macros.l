/* Names, macros and functions whose meaning shows only in the file's own code.
package notgo
*/
%option noyywrap
%x S
%{
#undef ECHO
#define ECHO
#define KEYWORD T1
#if 0
#define OTHER T2
#else
#define OTHER ((int) KEYWORD)
#endif
#ifndef LEAVE
#define LEAVE BEGIN(INITIAL)
#endif
enum { SAME = T3 };
static int same(int kind) { return kind; }
static int twice(int kind) { int result = same(kind); return result; }
%}
%%
	int unused = 0;
a	return T1;
b	return KEYWORD;
c	return OTHER;
d	return SAME;
e	return twice(T4);
f+	{ ECHO; break; }
s	{ BEGIN(S); continue; }
<S>g	{ LEAVE; return T5; }
