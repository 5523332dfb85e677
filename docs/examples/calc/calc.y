%{
package main

import "math"
%}

%union {
	number float64
	name   string
	pos    Position
}

%token <number> NUMBER
%token <name>   NAME
%type  <number> expr

%left  '+' '-'
%left  '*' '/'
%right NEGATE
%right POWER

%%

input: /* empty */ | input line

line:
	'\n'
|	expr '\n'          { calc(yylex).print($1) }
|	NAME '=' expr '\n' { calc(yylex).assign($1, $3) }
|	error '\n'         { Errflag = 0; calc(yylex).failed = false }

expr:
	NUMBER
|	NAME                  { $$ = calc(yylex).lookUp($1, $<pos>1) }
|	expr '+' expr         { $$ = $1 + $3 }
|	expr '-' expr         { $$ = $1 - $3 }
|	expr '*' expr         { $$ = $1 * $3 }
|	expr '/' expr         { $$ = calc(yylex).divide($1, $3, $<pos>2) }
|	expr POWER expr       { $$ = math.Pow($1, $3) }
|	'-' expr %prec NEGATE { $$ = -$2 }
|	'(' expr ')'          { $$ = $2 }
