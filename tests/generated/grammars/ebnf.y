/* A start symbol for each way in which a value comes about. */

%language "rust"
%code {
use spinney::Span;

/// It cannot be cloned.
#[derive(Debug, PartialEq)]
pub(crate) struct Number(pub(crate) u8);
}
%token N /[0-9]+/
%token W /[a-z]+/
%skip    / +/

%start list pairs option signs nested named spans midrule empty assigned unused
%type <Number> number
%type <Vec<Number>> list assigned
%type <Vec<(&'input str, Number)>> pairs
%type <(Option<Number>, Option<&'input str>)> option
%type <Vec<i32>> signs
%type <Vec<(Vec<&'input str>, (Number, Number))>> nested
%type <String> named midrule empty
%type <Vec<Span>> spans

%%

number: N { Number($1.parse().unwrap()) } ;

list:   '[' (number ',')* ']' ;
pairs:  (W '=' number)+ ;
option: number? '!'? ;
signs:  ('+' number <i32>{ $2.0.into() } | '-' number { -i32::from($number.0) })* ;
nested: (W* (number ':' number) ';')+ ;

named[all]: W[first.word] (number ('*' | '/'))[product] number {
    // Neither $9 nor "@9" nor '$' is a reference, /* and { */ is no brace.
    let (Number(n @ 0..), operator) = $product;
    let text = r#"}$1
"#;
    'done: { $all = format!("{text}{}{n}{operator}{}{}", $[first.word], $number.0, '}'); break 'done; }
} ;

spans: W mark (number W) (number <Span>{ @$ })* {
    [@W, @mark, @3, @4, @$].into_iter().chain($4).collect()
} ;
mark: '#' '#' ;

midrule: W number <String>{ format!("{}{}@{}", $1, $2.0, @2.start) }[so_far] { assert_eq!($so_far.len(), 5); }
         (',' W <usize>{ $2.len() } '.') { format!("{} {:?} {:?}", $so_far, $number, $5) } ;

empty: %empty ;
assigned: number { $$ = vec![$1]; } | assigned number { $$ = $1; $$.push($2) } ;
unused: (number | W mark)* ;
