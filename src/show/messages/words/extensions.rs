//! `extend` blocks: their mistakes, and the test of their rules.

words! {
    block_has_no_end()
        En "this block has no `end`"
        Es "este bloque no tiene `end`";
    end_the_block()
        En "put `end` on a line of its own, after the last rule"
        Es "escriba `end` en una línea aparte, después de la última regla";
    no_sort(word)
        En "`{word}` stands for no term, value or type"
        Es "`{word}` no representa un término, un valor ni un tipo";
    metavariables_are()
        En "`M`, `N`, `O` and `P` are terms, `V` and `W` are values, and Greek letters are types"
        Es "`M`, `N`, `O` y `P` son términos, `V` y `W` son valores, y las letras griegas son tipos";
    bad_subscript()
        En "a subscript of a form can only have types"
        Es "el subíndice de una forma solo puede tener tipos";
    write_subscript()
        En "write `_τ` or `_{{σ,τ}}`"
        Es "escriba `_τ` o `_{{σ,τ}}`";
    form_has_no_sign(form)
        En "`{form}` needs a word or a sign, at its start or after its first term"
        Es "`{form}` necesita una palabra o un signo, al comienzo o después de su primer término";
    comments_are()
        En "`#`, `--` and `//` start a comment, so they are no signs"
        Es "`#`, `--` y `//` empiezan un comentario, así que no son signos";
    bar_parts_forms()
        En "in the grammar `|` starts another form, so between branches write `;` or the double bar `‖`"
        Es "en la gramática `|` empieza otra forma, así que entre las ramas escriba `;` o la barra doble `‖`";
    stray_bar()
        En "no form of the grammar has a `|` here"
        Es "ninguna forma de la gramática tiene un `|` aquí";
    joined_subscript(word, letter)
        En "`{word}` is one word, so its `{letter}` stands for no type"
        Es "`{word}` es una sola palabra, así que su `{letter}` no representa un tipo";
    declare_operator(sign)
        En "declare it in the block, as `M ::= … | M {sign} M`, with its rules"
        Es "declárelo en el bloque, como `M ::= … | M {sign} M`, con sus reglas";
    like_built_in(form)
        En "`{form}` cannot be told apart from what `plp` already has"
        Es "`{form}` no se distingue de lo que `plp` ya tiene";
    like_another(form)
        En "`{form}` cannot be told apart from an earlier form"
        Es "`{form}` no se distingue de una forma anterior";
    the_other_form()
        En "the earlier form"
        Es "la forma anterior";
    give_it_a_word()
        En "give it a word or a sign of its own"
        Es "póngale una palabra o un signo propio";
    word_of_a_form(word)
        En "`{word}` is a word of one of the block's forms, so it cannot be a name"
        Es "`{word}` es una palabra de una de las formas del bloque, así que no puede ser un nombre";
    second_bar()
        En "this bar starts another rule"
        Es "esta barra empieza otra regla";
    no_conclusion()
        En "this rule has nothing under its bar"
        Es "esta regla no tiene nada debajo de su barra";
    after_conclusion(text)
        En "the rule should end before `{text}`"
        Es "la regla debería terminar antes de `{text}`";
    rules_are()
        En "a rule is its premises, a bar `---- NAME` on a line of its own, and one conclusion"
        Es "una regla consta de sus premisas, una barra `---- NOMBRE` en una línea aparte y una sola conclusión";
    what_is_built_in()
        En "pairs, sums and lists are built in; `(M, N)` is a pair, `{{x = M}}` a substitution, and `;` ends an \
            item"
        Es "los pares, las sumas y las listas ya vienen; `(M, N)` es un par, `{{x = M}}` una sustitución, y `;` \
            termina un ítem";
    block_comes_first()
        En "a `::=` belongs in an `extend` block, which comes before everything else in the text"
        Es "un `::=` va en un bloque `extend`, que debe estar antes que todo lo demás";
    no_metavariable(name)
        En "`{name}` is no metavariable, and no form of the grammar"
        Es "`{name}` no es una metavariable ni una forma de la gramática";
    second_name(name)
        En "another rule is already called `{name}`"
        Es "ya hay otra regla llamada `{name}`";
    the_other_rule()
        En "the other rule"
        Es "la otra regla";
    part_rules()
        En "put a blank line between one rule and the next, and none inside a rule"
        Es "deje una línea en blanco entre una regla y la siguiente, y ninguna dentro de una regla";
    bad_premise()
        En "this cannot be a premise of this rule"
        Es "esto no puede ser una premisa de esta regla";
    premises_are()
        En "a premise is `Γ ⊢ M : τ`, `Γ, x : σ ⊢ M : τ` or `M → M'`; write any other condition as a pattern on \
            the left of `→`"
        Es "una premisa es `Γ ⊢ M : τ`, `Γ, x : σ ⊢ M : τ` o `M → M'`; escriba cualquier otra condición como un \
            patrón a la izquierda de `→`";
    block_extends_plp()
        En "an `extend` block can only extend `plp`"
        Es "un bloque `extend` solo puede extender `plp`";
    no_typing_rule(form)
        En "`{form}` has no typing rule"
        Es "`{form}` no tiene regla de tipado";
    second_typing_rule()
        En "this form already has a typing rule"
        Es "esta forma ya tiene una regla de tipado";
    the_first_rule()
        En "its first rule"
        Es "su primera regla";
    one_typing_rule()
        En "each new form has exactly one typing rule"
        Es "cada forma nueva tiene exactamente una regla de tipado";
    bad_conclusion()
        En "a typing rule cannot conclude with this"
        Es "una regla de tipado no puede concluir con esto";
    conclusions_are()
        En "the conclusion is a form of `M ::=`, with its subscripts and with another metavariable for each term"
        Es "la conclusión es una forma de `M ::=`, con sus subíndices y con una metavariable distinta para cada \
            término";
    no_premise(operand)
        En "no premise gives `{operand}` a type"
        Es "ninguna premisa le da un tipo a `{operand}`";
    idle_binder(binder)
        En "no premise adds this `{binder}` to `Γ`"
        Es "ninguna premisa agrega este `{binder}` a `Γ`";
    typing_premises_are()
        En "a typing rule has one premise `Γ ⊢ M : τ` for each term of its conclusion"
        Es "una regla de tipado tiene una premisa `Γ ⊢ M : τ` por cada término de su conclusión";
    comes_from_nowhere(name)
        En "`{name}` comes from nowhere"
        Es "`{name}` no viene de ninguna parte";
    names_come_from()
        En "each name comes from the grammar, from the conclusion of a typing rule, or from the left side of a \
            step"
        Es "cada nombre viene de la gramática, de la conclusión de una regla de tipado o del lado izquierdo de \
            un paso";
    escapes(binder)
        En "`{binder}` escapes its scope"
        Es "`{binder}` escapa de su alcance";
    binder_is_no_term(binder)
        En "nothing binds `{binder}` on this side of the step"
        Es "nada liga a `{binder}` de este lado del paso";
    may_be_free_in(binder, within)
        En "`{binder}` may be free in `{within}`, and nothing binds it here"
        Es "`{binder}` puede estar libre en `{within}`, y aquí nada lo liga";
    substitute_it(within, binder)
        En "put a term in its place, as in `{within}{{{binder} := V}}`"
        Es "ponga un término en su lugar, como en `{within}{{{binder} := V}}`";
    idle_substitution(binder)
        En "`{binder}` is not bound over the term in which it is replaced"
        Es "`{binder}` no está ligado en el término en que se lo sustituye";
    binders_stand_over()
        En "a name is bound over the terms whose typing premises add it to `Γ`"
        Es "un nombre está ligado en los términos cuyas premisas de tipado lo agregan a `Γ`";
    not_a_pattern(text)
        En "`{text}` is no pattern"
        Es "`{text}` no es un patrón";
    patterns_are()
        En "a pattern is a form with metavariables or patterns inside; it has no variable or substitution, and \
            repeats nothing under a binder"
        Es "un patrón es una forma con metavariables o patrones adentro; no tiene variables ni sustituciones, y \
            no repite nada bajo un ligador";
    bad_value(text)
        En "`{text}` cannot be declared a value"
        Es "`{text}` no se puede declarar como valor";
    values_are()
        En "a new value starts with a form of `M ::=`"
        Es "un valor nuevo empieza con una forma de `M ::=`";
    bad_congruence()
        En "this is no congruence rule"
        Es "esto no es una regla de congruencia";
    congruences_are()
        En "it has the one premise `M → M'`, and the same new form on both sides, with `M'` for an operand `M` \
            that is under no binder"
        Es "tiene como única premisa `M → M'`, y la misma forma nueva de ambos lados, con `M'` en lugar de un \
            operando `M` que no está bajo un ligador";
    fix_in_rule()
        En "a rule cannot use the constant `fix`"
        Es "una regla no puede usar la constante `fix`";
    rule_premise(rule)
        En "this must have the type that `{rule}` asks for"
        Es "esto debe tener el tipo que pide `{rule}`";
    rule_is_here(rule)
        En "the conclusion of `{rule}`"
        Es "la conclusión de `{rule}`";
    stuck_new_form()
        En "it is no value, and no rule of the block applies"
        Es "no es un valor, y ninguna regla del bloque se aplica";
    needs_rewriter()
        En "a program with an `extend` block runs only on the rewriter, as in `pcfdb run` and `pcfdb reduce`"
        Es "un programa con un bloque `extend` solo corre en el reescritor (`rewriter`), como en `pcfdb run` y \
            `pcfdb reduce`";
    no_common_reduct()
        En "the two sides reduce to no common term, and with an `extend` block nothing else decides an equation"
        Es "los dos lados no reducen a un término común, y con un bloque `extend` nada más decide una ecuación";
    task_rules()
        En "Set out the rules of an extend block, and test them on many terms"
        Es "Muestra las reglas de un bloque extend y las ensaya";
    has_no_block(name)
        En "{name} has no `extend` block at its start"
        Es "{name} no tiene un bloque `extend` al comienzo";
    congruences_counted(written, supplied)
        En "Congruence rules: {written} written, {supplied} supplied."
        Es "Reglas de congruencia: escritas, {written}; agregadas, {supplied}.";
    has_two_steps(term)
        En "Determinism fails: `{term}` has two steps."
        Es "Falla el determinismo: `{term}` tiene dos pasos.";
    value_has_step(term)
        En "Determinism fails: `{term}` is a value, and has a step."
        Es "Falla el determinismo: `{term}` es un valor y tiene un paso.";
    step_changes_type(term, before, after)
        En "Preservation fails: `{term}` has type `{before}`, and steps to a term of type `{after}`."
        Es "Falla la preservación de tipos: `{term}` tiene tipo `{before}` y reduce a un término de tipo \
            `{after}`.";
    step_loses_type(term, before)
        En "Preservation fails: `{term}` has type `{before}`, and steps to a term that has no type."
        Es "Falla la preservación de tipos: `{term}` tiene tipo `{before}` y reduce a un término que no tiene \
            tipo.";
    no_ambiguity()
        En "Determinism: no counterexample was found."
        Es "Determinismo: no se encontró un contraejemplo.";
    no_retyping()
        En "Preservation: no counterexample was found."
        Es "Preservación de tipos: no se encontró un contraejemplo.";
    stuck_terms(terms)
        En "Stuck (no value, and no step): {terms}"
        Es "Se atasca (no es un valor ni tiene un paso): {terms}";
    repeats_metavariable(rule, name)
        En "`{rule}` repeats `{name}`, so it fits only where those terms are the same. Number them if they may \
            differ."
        Es "`{rule}` repite `{name}`, así que solo se aplica si esos términos son iguales. Numérelos si pueden \
            ser distintos.";
    steps_unused(rules)
        En "No term that was tried takes a step by {rules}."
        Es "Ningún término ensayado da un paso por {rules}.";
    terms_tried(count)
        En "Closed, well-typed terms tried: {count}. A larger one may still fail."
        Es "Términos cerrados y bien tipados que se ensayaron: {count}. Uno más grande aún podría fallar.";
    testing_rules()
        En "Testing the rules…"
        Es "Ensayando las reglas…";
    rules_fail()
        En "the rules break a theorem"
        Es "las reglas no cumplen un teorema";
}
