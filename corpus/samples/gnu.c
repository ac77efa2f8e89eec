/* GNU C in which every name's role is clear from the syntax: there is exactly one tree. */
# 1 "gnu.c"
#pragma GCC diagnostic ignored "-Wunused"

typedef unsigned long size_t;
__extension__ typedef unsigned __int128 wide;

extern int print(const char *__restrict format, ...) __asm__("printf")
    __attribute__((__nonnull__(1), format(printf, 1, 2)));

struct __attribute__((packed)) packet {
    unsigned kind : 4, : 0;
    union { int number; _Float64 real; };
    struct {} nothing;
    char bytes[];
};

enum colour { RED, GREEN __attribute__((deprecated)) = 0x2u, BLUE = 0b11, };

_Static_assert(__builtin_offsetof(struct packet, bytes[1]) > 0, "bytes" " come last");

static const int table<:8:> = <% [0 ... 3] = 'a', [4] = L'\x41', 017 %>;
static const double limits[] = { 1., .5e-3f, 0x1.8p+1L };

void (*handler(int signal, void (*action)(int)))(int) { return action; }

int old_style(count, names) int count; char **names; { return count + !names; }

static __inline int classify(int c, __builtin_va_list rest) {
    __label__ done;
    static void *targets[] = { &&done };
    __typeof__(c + 1) next = ({ int twice = c * 2; twice ?: 1; });
    size_t size = sizeof(struct packet) + _Alignof(long);
    int nested(int x) { return x + next; }

    switch (c) {
    case '0' ... '9':
        next += __builtin_va_arg(rest, int);
        __attribute__((fallthrough));
    default:
        if (c) if (next) next--; else goto *targets[0];
    }
    for (int i = 0; i < 3; i++)
        __asm__ __volatile__("" : [value] "+r"(next) : : "memory");
    next = _Generic(c, int: 1, default: 0) + (int[]){ 1, 2 }[1];
done: __attribute__((unused))
    return nested(next) + (int)size + __builtin_types_compatible_p(int, long);
}
