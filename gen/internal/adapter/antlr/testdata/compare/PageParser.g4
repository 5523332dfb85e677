parser grammar PageParser;

options { tokenVocab = PageLexer; }

page : (TEXT | '{{' IF? sum '}}')* EOF ;
sum  : sum ('+' | '-->') sum | NAME | NUMBER | STRING ;
