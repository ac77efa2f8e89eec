%{ int depth; /* } */ %}
%define lr.type ielr
%define api.token.prefix {T_}
%code requires { struct s { char c; }; }
%union { int n; }
%token <n> N 300 "number" /[0-9]+/ ID _("name")
%skip /[ \n]+/
%nonassoc '<'
%left '+' '-'
%precedence NEG
%type <n> e
%destructor { free($$); } <*>
%expect 0
%start s e
%%
s[all]: e (',' e)* ';'? { f('}', "{"); } | error '\t' | %empty ;
e: e '+' { g(); } e | e '<' e %dprec 1 %merge <m> | '-' e %prec NEG | "number" | "if" ID+ ;
%%
int main() {}
@@
1 + -2, 3 < 4;
