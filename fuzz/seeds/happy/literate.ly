Prose.

> %name p
> %token a { A }
> %%
> s : with(two) {}

More prose.

> with(f) : f(a) {}
> two(x) : x x {}
@@
a a
