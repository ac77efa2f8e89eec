/* What every Bison parser here shares: its input, and a tree of 16-byte nodes in a reused arena.
   src/peers/bison.rs and src/arena.rs mirror these types.

   With FULL, every token and rule gets a node. With LEAN, punctuation and unit rules get none. */

#include <stdint.h>
#include <stdlib.h>

#define NONE UINT32_MAX

typedef struct { uint32_t symbol, start, end; } Token;

/* `first` and `last` are a token's span, or the indices of a rule's first and last child. */
typedef struct { uint32_t symbol, first, last, next; } Node;

typedef struct { Node *nodes; size_t length, capacity; } Arena;

typedef struct {
    const unsigned char *text, *cursor, *text_end; /* followed by two zero bytes */
    const Token *token;                            /* the last one is the end of input */
    Arena arena;
    uint32_t root;
} Parse;

/* The semantic value: a run of siblings, linked by `next`. */
typedef struct { uint32_t first, last; } Run;

static const Run NO_NODES = {NONE, NONE};

__attribute__((cold, noinline)) static void grow(Arena *arena) {
    arena->capacity = arena->capacity ? 2 * arena->capacity : 1024;
    arena->nodes = realloc(arena->nodes, arena->capacity * sizeof(Node));
    if (!arena->nodes) abort();
}

static inline Run push(Parse *p, uint32_t symbol, uint32_t first, uint32_t last) {
    if (p->arena.length == p->arena.capacity) grow(&p->arena);
    uint32_t index = p->arena.length++;
    p->arena.nodes[index] = (Node){symbol, first, last, NONE};
    return (Run){index, index};
}

static inline Run parent(Parse *p, uint32_t symbol, Run children) {
    return push(p, symbol, children.first, children.last);
}

static inline Run join(Parse *p, Run left, Run right) {
    p->arena.nodes[left.last].next = right.first;
    return (Run){left.first, right.last};
}

#define NODE(name, children) parent(p, YYSYMBOL_##name, children)

#ifdef FULL
#define IS_FULL                     1
#define UNIT(name, child)           NODE(name, child)
#define EMPTY(open, close)          join(p, open, close)
#define INFIX(left, mark, right)    join(p, join(p, left, mark), right)
#define BETWEEN(open, inner, close) join(p, join(p, open, inner), close)
#else
#define IS_FULL                     0
#define UNIT(name, child)           (child)
#define EMPTY(open, close)          NO_NODES
#define INFIX(left, mark, right)    join(p, left, right)
#define BETWEEN(open, inner, close) (inner)
#endif
