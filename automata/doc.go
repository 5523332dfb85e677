// Package automata compiles token rules to one minimal DFA, and runs it.
//
// [Compile] goes through the textbook's stages, which can also be run one by one:
//
//   - [Thompson] makes an [NFA] of the rules;
//   - [Determinize], the subset construction, makes a [DFA] in which the earliest rule wins;
//   - [Minimize], Hopcroft's algorithm, merges the states that no input tells apart.
//
// It then rewrites the DFA for the stuck driver, if the spec asks for that, and
// lowers it from characters to the bytes of UTF-8. [ToDiagram] and [FromDiagram]
// are a second route from a pattern to a DFA, with no ε-moves.
//
// [Machine.Tokens] interprets the result, and is the reference for generated
// lexers. [Machine.Trace] shows its steps.
package automata
