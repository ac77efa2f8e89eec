void f(void) {
    a * b; /* declares b if a is a type, and multiplies if it is not */
}
