%{
#define GIVE(t) do { n++; return t; } while (0)
%}
%option stack case-insensitive
%x X
%s S
D [0-9]
%%
"if" |
(?-i:do) GIVE(A);
^[[:alpha:]]{-}[x]+ return (B);
{D}{2,3}/" "*\( { n = '}'; if (n) return C; return C; }
[a-z\200-\377]+$ return A;
[+()] return yytext[0];
<*>\[ yy_push_state(X);
<X>{
  \] yy_pop_state();
  . BEGIN(S);
  <<EOF>> { BEGIN 0; return C; }
}
; yyterminate();
! REJECT;
%%
static void f(void) { unput('a'); }
@@
if 12 (do) [] añ
