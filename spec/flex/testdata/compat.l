%option noyywrap posix-compat stack
%%
ab{2}c    return T1;
x|yz{1,2} return T2;
