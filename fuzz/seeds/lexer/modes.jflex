import java_cup.runtime.*;
%%
%class L
%cup
%unicode
%xstate X
%{ Symbol symbol(int t) { return new Symbol(t); } %}
%eofval{
  return symbol(sym.EOF);
%eofval}
Word = [a-z&&[^x]]+ | \u00e9
%%
<YYINITIAL> {
  {Word} { return symbol(sym.A); }
  "/*" ~"*/" { }
  "<" !([^]* ">" [^]*) ">" { return new Symbol(sym.B); }
  [0-9]{1,2} / "+" { return symbol(sym.C); }
  "+" { return yycharat(0); }
  \" { yybegin(X); }
  " " | \R { }
}
<X> \" { yybegin(YYINITIAL); }
[^] { throw new Error(); }
@@
ab /* c */ <d> 1+ ""
