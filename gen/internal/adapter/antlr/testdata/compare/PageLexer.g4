// A small template language that uses every command.
lexer grammar PageLexer;

tokens { STRING }
channels { REMARKS }

OPEN   : '{{' -> pushMode(CODE) ;
REMARK : '{#' (REMARK | .)*? '#}' -> channel(REMARKS) ;
TEXT   : ~'{'+ | '{' ;

mode CODE;
CLOSE  : '}}' -> popMode ;
IF options { caseInsensitive = true; } : 'if' ;
NAME   : [\p{L}_] [\p{L}0-9_]* ;
NUMBER : [0-9]+ ('.' [0-9]+)? ;
PLUS   : '+' ;
ARROW  : '-->' ;
QUOTE  : '"' -> more, mode(QUOTED) ;
UNUSED : '?' [a-z]+ -> type(NAME), channel(HIDDEN) ; // one type on two channels
BLANK  : [ \t]+ -> channel(HIDDEN) ;
BREAK  : [\r\n]+ -> skip ;

mode QUOTED;
END  : '"' -> type(STRING), mode(CODE) ;
CHAR : (~["\\\n] | '\\' .) -> more ;
