/* Each way to deal with several readings. */

%language "rust"
%glr-parser
%parse-param { types: &[&str] } { log: &mut Vec<&'input str> }
%token N /[0-9]+/
%token W /[a-z]+/
%skip    / +/

%start sum merged ranked statement
%type <String> sum merged
%type <Unique> ranked statement
%type <&'input str> type variable

%%

sum: sum '+' sum { format!("({}+{})", $1, $3) } | N { log.push($1); $1.to_owned() } ;

merged
    : merged '+' merged %merge <either> { format!("({}+{})", $1, $3) }
    | N { log.push($1); $1.to_owned() }
    ;

ranked: low %dprec 1 { Unique("low") } | high %dprec 2 { Unique("high") } ;
low:  W { log.push("low") } ;
high: W { log.push("high") } ;

statement
    : type '*' W ';'      { Unique("declaration") }
    | variable '*' W ';'  { Unique("product") }
    ;
type:     W %?{ types.contains(&$1) } { log.push($1); $1 } ;
variable: W %?{ !types.contains(&$W) && $W != "void" } ;

%%

/// It cannot be cloned.
#[derive(Debug, PartialEq)]
pub(crate) struct Unique(pub(crate) &'static str);

fn either(first: String, second: String) -> String {
    let mut both = [first, second];
    both.sort();
    both.join(" or ")
}
