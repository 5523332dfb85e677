%%
Before = "x"
%caseless
After = "y"
%%
1 {Before}    { return T1; }
2 {After}     { return T2; }
3 [a-c]       { return T3; }
4 \u00e9 "ab" { return T4; }
5 [^a]        { return T5; }
6 \p{Lu}      { return T6; }
7 [\p{Ll}]    { return T7; }
8 [:uppercase:] { return T8; }
9 \P{Lu}      { return T9; }
[^]           { return T20; }
