%option noyywrap caseless
%option stack
either  a|b
last    c$
money   d|\$
word    [[:upper:]]+
odd     [X-c]
%%
1/x{either}     return T1;
2{last}         return T2;
3{money}+       return T3;
4(?-i:{word})   return T4;
5{word}         return T5;
6{odd}          return T6;
7a^b$c<d>       return T7;
8[^a]           return T8;
9"a b"+\ \q     return T9;
0[a\-c-e-]\0    return T10;
é+              return T11;
