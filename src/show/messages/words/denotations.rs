//! Denotations and approximants.

words! {
denote_needs_types()
    En "a denotation is given to a well-typed program; the lambda notation has no types, and `--lang curry` infers them"
    Es "la denotación se da a un programa bien tipado; la notación lambda no tiene tipos, y `--lang curry` los infiere";
depends_on_environment()
    En "The rest depends on what η gives to the free variables."
    Es "El resto depende de lo que η asigne a las variables libres.";
denote_needs_lexical_scope()
    En "`denote` takes a program under lexical scope"
    Es "`denote` toma un programa con alcance léxico";
more_equations(count)
    En "… and {count} more equations"
    Es "… y {count} ecuaciones más";
approximants_of(function)
    En "The approximants of `{function}`: Fᵏ(⊥) unfolds its `fix` at most k times."
    Es "Las aproximaciones de `{function}`: Fᵏ(⊥) despliega su `fix` a lo sumo k veces.";
not_recursive(text)
    En "`{text}` is not a function defined with `fix` or `let rec`"
    Es "`{text}` no es una función definida con `fix` o `let rec`";
function_is_open(text, name)
    En "`{text}` uses the local variable `{name}`, so it has a table only during a run; use `:view approximants`"
    Es "`{text}` usa la variable local `{name}`, así que solo tiene tabla en una ejecución; use `:view approximants`";
no_table(text, found)
    En "`{text}` has type `{found}`, and a table needs a function of one number; give the others, as in `--of 'mul 5'`"
    Es "`{text}` tiene tipo `{found}`, y una tabla pide una función de un número; dé los demás, como en `--of 'mul 5'`";
title_approximants()
    En "Approximants"
    Es "Aproximaciones";
no_recursion()
    En "no recursive function is running"
    Es "no se está ejecutando ninguna función recursiva";
approximants_need_types()
    En "approximants need a notation with types, and lexical scope"
    Es "las aproximaciones necesitan una notación con tipos y alcance léxico";
no_number_argument()
    En "the last argument of this call is not known to be a number"
    Es "no se sabe que el último argumento de esta llamada sea un número";
each_row_unfolds()
    En "Each row unfolds the `fix` once more. ⊥ is no answer."
    Es "Cada fila despliega el `fix` una vez más. ⊥ es sin respuesta.";
defined_from(approximant)
    En "This call, in [ ], is defined from {approximant} on."
    Es "Esta llamada, entre [ ], está definida desde {approximant}.";
defined_with_needs(approximant)
    En "This call, in [ ], is defined from {approximant} on. It needs those in ( )."
    Es "Esta llamada, entre [ ], está definida desde {approximant}. Usa las de ( ).";
    defined_in_part()
        En "No row was found with all of this call's value, which may be endless."
        Es "No se halló una fila con todo el valor de la llamada: puede ser infinito.";
    undefined_up_to(approximant)
        En "This call is ⊥ in every row up to {approximant}."
        Es "Esta llamada es ⊥ en todas las filas hasta {approximant}.";
    too_long_to_work_out()
        En "It takes too long to find the row from which this call is defined."
        Es "Lleva demasiado hallar desde qué fila está definida esta llamada.";
}
