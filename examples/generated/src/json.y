/* JSON as RFC 8259 defines it, into values that borrow their strings from the input. */

%language "rust"
%code {
use alloc::{borrow::Cow, vec, vec::Vec};

use crate::{Value, unquote};
}

%token STRING /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip         /[ \t\n\r]+/

%type <Value<'input>>                          value
%type <Vec<Value<'input>>>                     elements
%type <Vec<(Cow<'input, str>, Value<'input>)>> members

%%

value
    : "null"             { Value::Null }
    | "true"             { Value::Bool(true) }
    | "false"            { Value::Bool(false) }
    | NUMBER             { Value::Number($1.parse().expect("the pattern admits only numbers")) }
    | STRING             { Value::String(unquote($1)) }
    | '[' elements? ']'  { Value::Array($elements.unwrap_or_default()) }
    | '{' members? '}'   { Value::Object($members.unwrap_or_default()) }
    ;

elements
    : value               { vec![$value] }
    | elements ',' value  { $elements.push($value); $elements }
    ;

members
    : STRING ':' value              { vec![(unquote($STRING), $value)] }
    | members ',' STRING ':' value  { $members.push((unquote($STRING), $value)); $members }
    ;
