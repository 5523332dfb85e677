/* Runs lex.yy.c on each line of hex digits, and prints its tokens as
   "kind start end". The token named Tn must be the number n. */
#include <setjmp.h>
#include <stdio.h>

static jmp_buf underflow;
#define ECHO return -1
#define YY_FATAL_ERROR(message) longjmp(underflow, 1)
enum { T1 = 1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19, T20 };

#include "lex.yy.c"

int main(void) {
	static char line[1 << 16], input[1 << 15];
	while (fgets(line, sizeof line, stdin)) {
		int n = 0, kind;
		while (sscanf(line + 2 * n, "%2hhx", input + n) == 1)
			n++;
		char *base = yy_scan_bytes(input, n)->yy_ch_buf;
		if (setjmp(underflow))
			printf("...");
		else
			while ((kind = yylex())) {
				printf(kind < 0 ? "Invalid" : "T%d", kind);
				printf(" %d %d ", (int)(yytext - base), (int)(yytext - base + yyleng));
			}
		printf("\n");
		yylex_destroy();
		yy_more_flag = yy_more_len = 0;
	}
	return 0;
}
