/* C17 after preprocessing, with the GNU extensions.

   There is no symbol table, so a name may be a type or a value wherever the syntax allows both, and
   the forest holds each reading:

     a * b;        a declaration of a pointer, or a product
     f(x);         a declaration of x, or a call
     (a) - b       a cast, or a difference
     sizeof(a)     of a type, or of a value

   That is the only ambiguity. All else is written to be deterministic under LALR(1), so the parser
   forks only at such a name, and mostly for a token or two. As C99 has it, there is no implicit
   `int`. */

%glr-parser

/* Keywords with several spellings. They stand before IDENTIFIER, so that they win over it. */
%token ALIGNOF   /_Alignof|__alignof(__)?/
%token ASM       /asm|__asm(__)?/
%token ATTRIBUTE /__attribute(__)?/
%token COMPLEX   /_Complex|__complex(__)?/
%token CONST     /const|__const(__)?/
%token FLOAT_N   /_Float(16|32|64|128)|_Float(32|64|128)x|_Decimal(32|64|128)/
%token IMAG      /__imag(__)?/
%token INLINE    /inline|__inline(__)?/
%token INT128    /__int128(__)?/
%token REAL      /__real(__)?/
%token RESTRICT  /restrict|__restrict(__)?/
%token SIGNED    /signed|__signed(__)?/
%token THREAD    /_Thread_local|__thread/
%token TYPEOF    /typeof|__typeof(__)?|__typeof_unqual(__)?/
%token VOLATILE  /volatile|__volatile(__)?/

%token IDENTIFIER /([A-Za-z_$[^\x00-\x7F]]|\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8})([0-9A-Za-z_$[^\x00-\x7F]]|\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8})*/
%token INTEGER    /([1-9][0-9]*|0[0-7]*|0[xX][0-9A-Fa-f]+|0[bB][01]+)[ijIJ]?([uU](ll|LL|[lL])?|(ll|LL|[lL])[uU]?)?[ijIJ]?/
%token FLOATING   /(?i)(([0-9]+\.[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|[0-9]+e[+-]?[0-9]+|0x([0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+)p[+-]?[0-9]+)[ij]?([flwqd]|d[fdl]|f(16|32|64|128)x?|bf16)?[ij]?/
%token CHARACTER  /(u8|[uUL])?'([^'\\\r\n]|\\(\r\n?|\n)|\\.)+'/
%token STRING     /(u8|[uUL])?"([^"\\\r\n]|\\(\r\n?|\n)|\\.)*"/

/* Brackets and their digraphs. Two opening brackets in a row can only start an attribute. */
%token LEFT_BRACE    "{"  /\{|<%/
%token RIGHT_BRACE   "}"  /\}|%>/
%token LEFT_BRACKET  "["  /\[|<:/
%token RIGHT_BRACKET "]"  /\]|:>/
%token LEFT_BRACKETS "[[" /\[[ \t]*\[/

%skip /[ \t\n\r\v\f]+/
%skip /\\(\r\n?|\n)/
%skip /\/\*([^*]|\*+[^*\/])*\*+\//
%skip /\/\/(\\(\r\n?|\n)|[^\r\n])*/
/* The lines that a preprocessor may leave in its output. */
%skip /(#|%:)[ \t]*([0-9]|line|pragma|ident|define|undef|include)(\\(\r\n?|\n)|[^\r\n])*/

/* An `else` belongs to the nearest `if`. */
%precedence THEN
%precedence "else"

/* `_Atomic (` starts a type specifier. */
%precedence "_Atomic"
%precedence '('

/* An attribute belongs to the label or function declarator before it, not to what follows. */
%precedence LABEL
%precedence ATTRIBUTE "[["
%precedence FUNCTION

%right '?' ':'
%left  "||"
%left  "&&"
%left  '|'
%left  '^'
%left  '&'
%left  "==" "!="
%left  '<' '>' "<=" ">="
%left  "<<" ">>"
%left  '+' '-'
%left  '*' '/' '%'

%%

translation_unit: external_declaration* ;

external_declaration
    : declaration
    | function_definition
    | asm_label ';'
    | "__extension__" external_declaration
    | ';'
    ;

/* The names of an old-style definition, `f(a, b)`, parse as parameters that have only a type. */
function_definition
    : specifiers declarator block
    | specifiers function_declarator declaration+ block
    | specifiers pointer function_declarator declaration+ block
    ;

nested_function
    : specifiers function_declarator block
    | specifiers pointer function_declarator block
    ;

/* ---- Declarations ---- */

/* A declaration must declare something, so `x;` is only ever an expression. */
declaration
    : specifiers init_declarator (',' attribute* init_declarator)* ';'
    | keyword_specifiers ';'
    | static_assertion
    ;

init_declarator: declarator asm_label? attribute* ('=' initializer)? ;

static_assertion: "_Static_assert" '(' operation (',' string)? ')' ';' ;

/* A name is a type only where no other type is given, so `int x;` and `T x;` have one reading. */
specifiers: keyword_specifiers | named_specifiers ;

keyword_specifiers
    : type_specifier
    | modifiers type_specifier
    | keyword_specifiers type_specifier
    | keyword_specifiers modifier
    ;

named_specifiers
    : typedef_name
    | modifiers typedef_name
    | named_specifiers modifier
    ;

modifiers: modifier | modifiers modifier ;
modifier:  storage_class | INLINE | "_Noreturn" | qualifier | alignment ;

/* The same for members and type names, which have no storage class. */
type: keyword_type | named_type ;

keyword_type
    : type_specifier
    | type_modifiers type_specifier
    | keyword_type type_specifier
    | keyword_type type_modifier
    ;

named_type
    : typedef_name
    | type_modifiers typedef_name
    | named_type type_modifier
    ;

type_modifiers: type_modifier | type_modifiers type_modifier ;
type_modifier:  qualifier | alignment ;

typedef_name:  IDENTIFIER ;
storage_class: "typedef" | "extern" | "static" | "auto" | "register" | THREAD ;
qualifier:     CONST | VOLATILE | RESTRICT | "_Atomic" | "__seg_fs" | "__seg_gs" | attribute ;
alignment:     "_Alignas" '(' type_or_expression ')' ;

type_specifier
    : "void" | "char" | "short" | "int" | "long" | "float" | "double" | SIGNED | "unsigned"
    | "_Bool" | COMPLEX | "_Imaginary" | INT128 | FLOAT_N | "__auto_type"
    | struct_specifier
    | enum_specifier
    | "_Atomic" '(' type_name ')'
    | TYPEOF '(' type_or_expression ')'
    ;

type_or_expression: type_name | expression ;

struct_specifier
    : struct_or_union IDENTIFIER
    | struct_or_union IDENTIFIER members
    | struct_or_union members
    ;

struct_or_union: "struct" attribute* | "union" attribute* ;

members: "{" member_declaration* "}" ;

member_declaration
    : type member_declarator (',' attribute* member_declarator)* ';'
    | type ';'
    | static_assertion
    | "__extension__" member_declaration
    | ';'
    ;

member_declarator
    : declarator attribute*
    | declarator ':' operation attribute*
    | ':' operation attribute*
    ;

enum_specifier: "enum" attribute* (IDENTIFIER | IDENTIFIER enumerators | enumerators) ;
enumerators:    "{" enumerator (',' enumerator)* ','? "}" ;
enumerator:     IDENTIFIER attribute* ('=' operation)? ;

/* ---- Declarators ---- */

declarator: direct_declarator | pointer direct_declarator ;

direct_declarator
    : IDENTIFIER
    | '(' declarator ')'
    | '(' attributes declarator ')'
    | direct_declarator dimension
    | function_declarator %prec FUNCTION
    ;

function_declarator: direct_declarator parameters ;

pointer: ('*' qualifier*)+ ;

dimension: "[" (qualifier | "static")* (assignment | '*')? "]" ;

parameters: '(' ')' | '(' parameter (',' parameter)* (',' "...")? ')' ;

/* An attribute straight after the specifiers or a `*` is a part of them. */
parameter
    : specifiers
    | specifiers declarator attribute*
    | specifiers pointer
    | specifiers direct_abstract_declarator attribute*
    | specifiers pointer direct_abstract_declarator attribute*
    ;

type_name: type | type abstract_declarator ;

abstract_declarator
    : pointer
    | direct_abstract_declarator
    | pointer direct_abstract_declarator
    ;

direct_abstract_declarator
    : '(' abstract_declarator ')'
    | '(' attributes abstract_declarator ')'
    | dimension
    | parameters
    | direct_abstract_declarator dimension
    | direct_abstract_declarator parameters
    ;

/* ---- Initializers ---- */

initializer: assignment | braced_initializer ;

braced_initializer: "{" "}" | "{" element (',' element)* ','? "}" ;

/* The last two are GNU's older spellings of `.name =` and `[index] =`. */
element
    : initializer
    | designator+ '=' initializer
    | IDENTIFIER ':' initializer
    | index_designator initializer
    ;

designator:       '.' IDENTIFIER | index_designator ;
index_designator: "[" operation ("..." operation)? "]" ;

/* ---- Attributes and assembly ---- */

attributes: attribute+ ;

attribute
    : ATTRIBUTE '(' '(' attribute_list ')' ')'
    | "[[" attribute_list "]" "]"
    ;

attribute_list: attribute_item? (',' attribute_item?)* ;
attribute_item: attribute_name (':' ':' attribute_name)? arguments? ;
attribute_name: IDENTIFIER | CONST | VOLATILE | "_Noreturn" ;

asm_label: ASM '(' string ')' ;

/* After the template come outputs, inputs, clobbers and labels. */
asm_statement: ASM (VOLATILE | INLINE | "goto")* '(' string (':' asm_operands?)* ')' ';' ;
asm_operands:  asm_operand (',' asm_operand)* ;

asm_operand
    : string '(' expression ')'
    | "[" IDENTIFIER "]" string '(' expression ')'
    | string
    | IDENTIFIER
    ;

/* ---- Statements ---- */

block: "{" block_item* "}" ;

/* A label is an item of its own, so it may stand before a declaration or the closing brace. */
block_item: block_declaration | statement | label ;

block_declaration
    : declaration
    | nested_function
    | "__label__" IDENTIFIER (',' IDENTIFIER)* ';'
    | "__extension__" block_declaration
    ;

label
    : named_label %prec LABEL
    | "case" operation ("..." operation)? ':'
    | "default" ':'
    ;

named_label: IDENTIFIER ':' | named_label attribute ;

body: statement | label body ;

statement
    : block
    | expression ';'
    | attributes ';'
    | ';'
    | "if" '(' expression ')' body %prec THEN
    | "if" '(' expression ')' body "else" body
    | "switch" '(' expression ')' body
    | "while" '(' expression ')' body
    | "do" body "while" '(' expression ')' ';'
    | "for" '(' for_start expression? ';' expression? ')' body
    | "goto" IDENTIFIER ';'
    | "goto" '*' expression ';'
    | "continue" ';'
    | "break" ';'
    | "return" expression? ';'
    | asm_statement
    ;

for_start: declaration | "__extension__" declaration | expression ';' | ';' ;

/* ---- Expressions ---- */

expression: assignment | expression ',' assignment ;

assignment: operation | unary assignment_operator assignment ;

assignment_operator: '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=" ;

/* The standard's conditional expression, with the binary operators ranked by precedence. */
operation
    : cast
    | operation '*' operation
    | operation '/' operation
    | operation '%' operation
    | operation '+' operation
    | operation '-' operation
    | operation "<<" operation
    | operation ">>" operation
    | operation '<' operation
    | operation '>' operation
    | operation "<=" operation
    | operation ">=" operation
    | operation "==" operation
    | operation "!=" operation
    | operation '&' operation
    | operation '^' operation
    | operation '|' operation
    | operation "&&" operation
    | operation "||" operation
    | operation '?' expression ':' operation
    | operation '?' ':' operation
    ;

cast: unary | '(' type_name ')' cast ;

unary
    : postfix
    | "++" unary
    | "--" unary
    | unary_operator cast
    | "__extension__" cast
    | "&&" IDENTIFIER
    | "sizeof" unary
    | "sizeof" '(' type_name ')'
    | ALIGNOF unary
    | ALIGNOF '(' type_name ')'
    ;

unary_operator: '&' | '*' | '+' | '-' | '~' | '!' | REAL | IMAG ;

postfix
    : primary
    | postfix "[" expression "]"
    | postfix arguments
    | postfix '.' IDENTIFIER
    | postfix "->" IDENTIFIER
    | postfix "++"
    | postfix "--"
    | '(' type_name ')' braced_initializer
    ;

arguments: '(' ')' | '(' assignment (',' assignment)* ')' ;

primary
    : IDENTIFIER
    | INTEGER
    | FLOATING
    | CHARACTER
    | string
    | '(' expression ')'
    | '(' block ')'
    | "_Generic" '(' assignment (',' association)+ ')'
    | builtin
    ;

string: STRING+ ;

association: type_name ':' assignment | "default" ':' assignment ;

/* The built-in functions that take something other than expressions. */
builtin
    : "__builtin_va_arg" '(' assignment ',' type_name ')'
    | "__builtin_convertvector" '(' assignment ',' type_name ')'
    | "__builtin_offsetof" '(' type_name ',' member_path ')'
    | "__builtin_types_compatible_p" '(' type_name ',' type_name ')'
    | "__builtin_has_attribute" '(' (type_name | assignment) ',' attribute_item ')'
    ;

member_path: IDENTIFIER ('.' IDENTIFIER | "->" IDENTIFIER | "[" expression "]")* ;
