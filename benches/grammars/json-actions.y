/* json.y with lean actions, for a generated parser. */

%language "rust"
%code {
use crate::arena::{Arena, Lean, Run};
use crate::languages::json::{ARRAY, Json, MEMBER, OBJECT};
}
%parse-param { tree: &mut Arena<Lean> }

%token STRING /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip         /[ \t\n\r]+/

%type <Run> value object members member array values

%%

value
    : object
    | array
    | STRING   { tree.leaf(Json::String as u32, @1) }
    | NUMBER   { tree.leaf(Json::Number as u32, @1) }
    | "true"   { tree.leaf(Json::True as u32, @1) }
    | "false"  { tree.leaf(Json::False as u32, @1) }
    | "null"   { tree.leaf(Json::Null as u32, @1) }
    ;

object
    : '{' '}'          { tree.parent(OBJECT, Run::EMPTY) }
    | '{' members '}'  { tree.parent(OBJECT, $2) }
    ;

members: member | members ',' member { tree.join($1, $3) } ;

member: STRING ':' value {
    let key = tree.leaf(Json::String as u32, @1);
    let children = tree.join(key, $3);
    tree.parent(MEMBER, children)
} ;

array
    : '[' ']'         { tree.parent(ARRAY, Run::EMPTY) }
    | '[' values ']'  { tree.parent(ARRAY, $2) }
    ;

values: value | values ',' value { tree.join($1, $3) } ;
