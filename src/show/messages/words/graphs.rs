//! What `reduce --graph` says.

words! {
    normal_form()
        En "normal form"
        Es "forma normal";
    term_is_stuck()
        En "stuck"
        Es "atascado";
    on_a_cycle()
        En "on a cycle"
        Es "en un ciclo";
    past_the_limit()
        En "goes on past the limit"
        Es "sigue más allá del límite";
    graph_summary(terms, normal, cyclic)
        En "terms: {terms}; normal forms: {normal}; terms on a cycle: {cyclic}"
        Es "términos: {terms}; formas normales: {normal}; términos en un ciclo: {cyclic}";
    graph_of_last_term()
        En "the graph is that of the last term"
        Es "el grafo es el del último término";
    any_needs_a_chooser()
        En "`--strategy any` gives no one sequence; `--graph` shows them all, and in the debugger you choose"
        Es "`--strategy any` no da una única secuencia; `--graph` las muestra todas, y en el depurador elige \
            usted";
    graph_has_no_strategy()
        En "`--graph` follows every redex, so it takes no other `--strategy` than `any`"
        Es "`--graph` sigue todos los redexes, así que no admite otra `--strategy` que `any`";
    graph_has_no_latex()
        En "a graph has no LaTeX; use `--format svg` or `--format dot`"
        Es "un grafo no tiene LaTeX; use `--format svg` o `--format dot`";
    too_many_to_picture(terms)
        En "a picture has {terms} terms at most; for more, use `--format dot`"
        Es "un dibujo tiene {terms} términos como máximo; para más, use `--format dot`";
}
