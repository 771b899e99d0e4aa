//! Errors in programs, files and commands.

words! {
    note() = "rule" | "regla";
    hint() = "help" | "ayuda";

    // Syntax.
    stray_character(text, code) = "the character `{text}` ({code}) cannot be part of a program" | "el carácter `{text}` ({code}) no puede formar parte de un programa";
    open_string() = "this string is never closed" | "esta cadena nunca se cierra";
    close_string() = "end it with `\"` on the same line" | "ciérrela con `\"` en la misma línea";
    open_comment() = "this comment is never closed" | "este comentario nunca se cierra";
    close_comment() = "end it with `-}}`" | "ciérrelo con `-}}`";
    bad_escape(text) = "`{text}` is not an escape" | "`{text}` no es una secuencia de escape";
    bad_numeral(text) = "`{text}` is not a natural number" | "`{text}` no es un número natural";
    numerals() = "numerals are whole: `31`, `0x1F` or `0o37`" | "los numerales son enteros: `31`, `0x1F` o `0o37`";
    merge_conflict() = "the file holds an unresolved merge conflict" | "el archivo tiene un conflicto de merge sin resolver";
    resolve_conflict() = "keep one version, and delete the `<<<<<<<`, `=======` and `>>>>>>>` lines" | "deje una versión y borre las líneas `<<<<<<<`, `=======` y `>>>>>>>`";
    expected_found(wanted, found) = "expected {wanted}, found {found}" | "se esperaba {wanted}, pero aparece {found}";
    expected(wanted) = "expected {wanted}" | "se esperaba {wanted}";
    asked_for_here(opener) = "for this `{opener}`" | "para este `{opener}`";
    end_of_text() = "the end of the text" | "el final del texto";
    a_term() = "a term" | "un término";
    an_atom() = "a name, a number or a term in parentheses" | "un nombre, un número o un término entre paréntesis";
    a_type() = "a type" | "un tipo";
    a_name() = "a name" | "un nombre";
    a_parameter() = "a parameter in parentheses" | "un parámetro entre paréntesis";
    an_annotation() = "`:` and a type" | "`:` y un tipo";
    a_declaration() = "the next declaration" | "la siguiente declaración";
    parameters_have_types(example) = "every parameter has a type, as in `{example}`" | "todo parámetro lleva su tipo, como en `{example}`";
    no_operator(notation, operator) = "{notation} has no `{operator}` operator" | "{notation} no tiene el operador `{operator}`";
    use_add_subt() = "write `add a b` or `subt a b`; `+` and `-` belong to fd4" | "escriba `add a b` o `subt a b`; `+` y `-` son de fd4";
    define_by_recursion() = "define it as a recursive function; `pcfdb examples multiplication` shows how" | "defínalo como función recursiva; `pcfdb examples multiplication` muestra cómo";
    no_such_operators() = "to compare numbers, test their difference for zero" | "para comparar números, vea si su diferencia es cero";
    foreign(text, notation) = "`{text}` is not part of the {notation} notation" | "`{text}` no forma parte de la notación {notation}";
    belongs_to(notations) = "it belongs to {notations}; `--lang` chooses the notation" | "pertenece a {notations}; `--lang` elige la notación";
    fits_notation(notation) = "the text is a program in {notation}: try `--lang {notation}`" | "el texto es un programa en {notation}: pruebe `--lang {notation}`";
    miscased(text) = "`{text}` is a keyword in the wrong case" | "`{text}` es una palabra clave con mayúsculas o minúsculas cambiadas";
    write_instead(text) = "write `{text}`" | "escriba `{text}`";
    reserved(text, notation) = "`{text}` is a keyword in {notation}, so it cannot be a name" | "`{text}` es palabra clave en {notation}, así que no puede ser un nombre";
    needs_parentheses(text) = "an argument that starts with `{text}` needs parentheses" | "un argumento que empieza con `{text}` necesita paréntesis";
    add_parentheses() = "put `(` before it and `)` after it" | "enciérrelo entre `(` y `)`";
    rec_without_parameter() = "`let rec` needs a parameter" | "`let rec` necesita un parámetro";
    rec_defines_functions() = "only a function can be recursive: `let rec f (n : Nat) : Nat = …`" | "solo una función puede ser recursiva: `let rec f (n : Nat) : Nat = …`";
    after_bare_term() = "nothing can follow the program's bare term" | "nada puede seguir al término suelto del programa";
    program_shape() = "a program is declarations, then at most one bare term" | "un programa son declaraciones y, al final, a lo sumo un término suelto";
    name_the_term() = "give the earlier term a name: `let r = …`" | "póngale nombre al término anterior: `let r = …`";
    missing_semicolon() = "a `;` is missing before this term" | "falta un `;` antes de este término";
    read_as_argument() = "this is read as one more argument of the line before" | "esto se lee como un argumento más de la línea anterior";
    put_semicolon() = "end the declaration with `;`" | "termine la declaración con `;`";
    maybe_semicolon(text, line) = "if `{text}` on line {line} starts a new term, put a `;` before it" | "si `{text}`, en la línea {line}, empieza otro término, ponga un `;` antes";
    unknown_notation() = "this comment names no known notation" | "este comentario no nombra ninguna notación conocida";
    one_of(choices) = "the choices are {choices}" | "las opciones son {choices}";

    // Names.
    unbound(name) = "`{name}` is not defined" | "`{name}` no está definido";
    not_in_scope() = "no binding with this name is in scope" | "ninguna ligadura con este nombre está al alcance";
    unknown_type(name) = "the type `{name}` is not defined" | "el tipo `{name}` no está definido";
    did_you_mean(name) = "did you mean `{name}`?" | "¿quiso decir `{name}`?";
    assume_it(name) = "for an open term, give it a type with `--assume '{name} : Nat'`, or use `--untyped`" | "para un término abierto, déle un tipo con `--assume '{name} : Nat'`, o use `--untyped`";
    defined_here() = "defined here" | "se define aquí";
    let_is_not_recursive() = "`let` is not recursive: a name is not in scope in its own definition" | "`let` no es recursivo: un nombre no está al alcance en su propia definición";
    add_rec(name) = "write `let rec {name}`" | "escriba `let rec {name}`";
    use_let_rec() = "for a recursive function, write `let rec` and give it a parameter" | "para una función recursiva, escriba `let rec` y déle un parámetro";
    use_fix() = "recursion goes through `fix`, in the notations that have it" | "la recursión se escribe con `fix`, en las notaciones que lo tienen";
    declared_later() = "a declaration sees only those before it" | "una declaración solo ve las anteriores";
    declared_after_this_code(line) = "it is declared on line {line}, and this code sees only what was declared before it" | "se declara en la línea {line}, y este código solo ve lo declarado antes";
    names_have_many_letters(name) = "names have many letters, so `{name}` is one name" | "los nombres tienen varias letras, así que `{name}` es un solo nombre";

    // Types.
    mismatch() = "mismatched types" | "los tipos no coinciden";
    expected_type(wanted, found) = "expected `{wanted}`, found `{found}`" | "se esperaba `{wanted}`, pero es `{found}`";
    expected_kind(wanted, found) = "expected {wanted}, found `{found}`" | "se esperaba {wanted}, pero es `{found}`";
    a_function() = "a function" | "una función";
    a_pair() = "a pair" | "un par";
    rule_operand() = "the operands of an operation on numbers must be numbers" | "los operandos de una operación numérica deben ser números";
    rule_zero_test() = "`ifz` compares with 0, so its condition must be a number" | "`ifz` compara con 0, así que su condición debe ser un número";
    rule_condition() = "the condition of `if` must be a boolean" | "la condición de `if` debe ser un booleano";
    rule_printed() = "`print` takes a number" | "`print` recibe un número";
    rule_branches() = "both branches must have the same type" | "las dos ramas deben tener el mismo tipo";
    rule_argument() = "an argument must have the type of the function's parameter" | "un argumento debe tener el tipo del parámetro de la función";
    rule_annotation() = "a definition must have the type of the name that it defines" | "una definición debe tener el tipo del nombre que define";
    rule_result() = "a function's body must have the declared result type" | "el cuerpo de una función debe tener el tipo de resultado declarado";
    rule_application() = "only a function can be applied to an argument" | "solo una función puede aplicarse a un argumento";
    rule_projection() = "only a pair can be projected" | "solo un par puede proyectarse";
    rule_fix() = "in `fix (f : A -> B) (x : A)`, `f` is a function and `x` is its parameter" | "en `fix (f : A -> B) (x : A)`, `f` es una función y `x` es su parámetro";
    rule_occurs() = "a type cannot be a part of itself (the occurs check)" | "un tipo no puede ser parte de sí mismo (occurs check)";
    branch_has(name) = "this branch is `{name}`" | "esta rama es `{name}`";
    function_takes(name) = "this takes `{name}`" | "esto recibe `{name}`";
    declared_as(name) = "this is `{name}`" | "esto es `{name}`";
    declared_to_return(name) = "this must return `{name}`" | "esto debe devolver `{name}`";
    missing_argument() = "this is a function: is an argument missing?" | "esto es una función: ¿falta un argumento?";
    not_a_function() = "this is applied to an argument, but it is not a function" | "esto se aplica a un argumento, pero no es una función";
    given_this_argument() = "the argument" | "el argumento";
    infinite_type() = "this term would need an infinite type" | "este término necesitaría un tipo infinito";
    try_untyped() = "`--lang lambda` or `--untyped` runs it without types" | "`--lang lambda` o `--untyped` lo ejecutan sin tipos";
    eager_fix() = "by value, `fix` only makes functions" | "por valor, `fix` solo construye funciones";
    rule_eager_fix() = "`fix V → V (λx. fix V x)` delays the recursion inside a `λ`, which has a function type" | "`fix V → V (λx. fix V x)` demora la recursión dentro de un `λ`, que tiene tipo función";
    try_by_name() = "`--strategy name` unfolds `fix` at any type" | "`--strategy name` despliega `fix` en cualquier tipo";
    lambda_has_no_types() = "the lambda notation has no types; `--lang curry` infers them" | "la notación lambda no tiene tipos; `--lang curry` los infiere";

    // Limits.
    limit_source(size) = "the source is over the size limit of {size}" | "el fuente supera el límite de tamaño de {size}";
    limit_nesting(levels) = "this is over the nesting limit of {levels} levels" | "esto supera el límite de anidamiento de {levels} niveles";
    limit_digits(digits) = "this numeral is over the limit of {digits} digits" | "este numeral supera el límite de {digits} dígitos";
    limit_term(nodes) = "the term is over the size limit of {nodes} nodes" | "el término supera el límite de tamaño de {nodes} nodos";
    limit_types(nodes) = "the inferred types are over the size limit of {nodes} nodes" | "los tipos inferidos superan el límite de tamaño de {nodes} nodos";
    limit_memory(size) = "the run is over the memory limit of {size}; `--max-memory` raises it" | "la ejecución supera el límite de memoria de {size}; `--max-memory` lo aumenta";
    limit_steps(steps) = "the run is over the limit of {steps} steps; `--max-steps` raises it" | "la ejecución supera el límite de {steps} pasos; `--max-steps` lo aumenta";
    cycle(step, earlier) = "a cycle: step {step} is the term of step {earlier} again, so the reduction never ends" | "un ciclo: el paso {step} repite el término del paso {earlier}, así que la reducción nunca termina";

    // Files.
    cannot_read(name, why) = "cannot read {name}: {why}" | "no se puede leer {name}: {why}";
    cannot_write(name, why) = "cannot write {name}: {why}" | "no se puede escribir {name}: {why}";
    no_such_file() = "there is no such file" | "ese archivo no existe";
    is_folder() = "it is a folder, not a file" | "es una carpeta, no un archivo";
    is_pdf(name) = "{name} is a PDF; copy the program out of it into a text file" | "{name} es un PDF; copie el programa a un archivo de texto";
    is_document(name) = "{name} is a word-processor document or an archive; save the program as plain text" | "{name} es un documento o un archivo comprimido; guarde el programa como texto plano";
    is_utf32(name) = "{name} is in UTF-32; save it as UTF-8" | "{name} está en UTF-32; guárdelo como UTF-8";
    is_damaged(name, encoding) = "{name} is marked as {encoding}, but holds bytes that are not" | "{name} está marcado como {encoding}, pero tiene bytes que no lo son";
    encoding_assumed() = "the file is not UTF-8, and was read as Windows-1252; if this line looks wrong, save it as UTF-8" | "el archivo no es UTF-8 y se leyó como Windows-1252; si esta línea se ve mal, guárdelo como UTF-8";
    is_binary(name) = "{name} is a binary file, not the text of a program" | "{name} es un archivo binario, no el texto de un programa";
    no_example(name) = "there is no example `{name}`; `pcfdb examples` lists them" | "no existe el ejemplo `{name}`; `pcfdb examples` los enumera";
    no_program() = "give a FILE, `-` for standard input, `-e TEXT` or `--example NAME`" | "indique un ARCHIVO, `-` para la entrada estándar, `-e TEXTO` o `--example NOMBRE`";
    no_terminal() = "the debugger needs a terminal; without one, use `pcfdb run`, `pcfdb trace` or `--screenshot 80x24`" | "el depurador necesita una terminal; sin ella, use `pcfdb run`, `pcfdb trace` o `--screenshot 80x24`";
    terminal_failed(why) = "the terminal failed: {why}" | "la terminal falló: {why}";
    runs_on_rewriter(command) = "`{command}` shows the machine, which runs closed programs by value or by name; use `pcfdb reduce`" | "`{command}` muestra la máquina, que ejecuta programas cerrados por valor o por nombre; use `pcfdb reduce`";
    backward_range() = "`--from` is after `--to`" | "`--from` es posterior a `--to`";
    would_overwrite_program() = "that is the program's own file" | "es el archivo del propio programa";

    // Themes, settings and lessons.
    no_theme(name, choices) = "there is no theme `{name}`; the choices are {choices}, or a file" | "no existe el tema `{name}`; las opciones son {choices}, o un archivo";
    bad_settings(why) = "cannot use this file: {why}" | "no se puede usar este archivo: {why}";
    bad_lesson() = "this line of the lesson cannot be read" | "no se entiende esta línea de la lección";
    lesson_lines() = "expected `#: lesson`, `#: stop` or `#: say`" | "se esperaba `#: lesson`, `#: stop` o `#: say`";
    caption_without_stop() = "a caption needs a `#: stop` before it" | "un texto necesita un `#: stop` antes";
    not_in_lesson(verb) = "a lesson only moves and changes the view, so it cannot use this `{verb}`" | "una lección solo se mueve y cambia la vista, así que no puede usar este `{verb}`";

    // Commands.
    unknown_command(word) = "there is no command `{word}`" | "no existe el comando `{word}`";
    unknown_rule(word) = "there is no rule `{word}`" | "no existe la regla `{word}`";
    usage(form) = "usage: `{form}`" | "uso: `{form}`";
    no_code_at(place) = "a breakpoint at {place} can never hit: no term starts there" | "un punto de parada en {place} nunca se alcanza: allí no empieza ningún término";
    cannot_hit(place) = "a breakpoint on `{place}` can never hit in this run" | "un punto de parada en `{place}` nunca se alcanza en esta ejecución";
    no_such_line(lines) = "there is no such line: the last is line {lines}" | "esa línea no existe: la última es la {lines}";
    no_function(name) = "no function is written with the name `{name}`" | "ninguna función está escrita con el nombre `{name}`";
    no_breakpoint(id) = "there is no breakpoint {id}" | "no existe el punto de parada {id}";
    lessons_breakpoint(id) = "breakpoint {id} belongs to the lesson, and only its stops change it" | "el punto de parada {id} es de la lección, y solo sus paradas lo cambian";
    bad_condition(why) = "in the condition: {why}" | "en la condición: {why}";
    not_a_comparison() = "a condition compares two numbers or two booleans with one of `= != < <= > >=`" | "una condición compara dos números o dos booleanos con `= != < <= > >=`";
    no_mark(name) = "there is no mark `{name}`" | "no existe la marca `{name}`";
    no_binding(name) = "`{name}` is not in this environment" | "`{name}` no está en este entorno";
    no_origin(name) = "no step binds `{name}`: it only stands for its definition" | "ningún paso liga `{name}`: solo representa su definición";
    no_frame() = "there is no such frame; select one in the continuation" | "ese marco no existe; seleccione uno en la continuación";
    not_comparing() = "start a comparison first, such as `compare name` or `compare dynamic`" | "primero inicie una comparación, como `compare name` o `compare dynamic`";
    same_semantics() = "this run already works that way; compare it with another strategy or scope" | "esta ejecución ya funciona así; compárela con otra estrategia u otro alcance";
    needs_machine(what) = "`{what}` needs the machine, which runs closed programs by value or by name, without `zeta`" | "`{what}` necesita la máquina, que ejecuta programas cerrados por valor o por nombre, sin `zeta`";
    no_question() = "there is no such choice; `quiz` asks a question" | "esa opción no existe; `quiz` hace una pregunta";
    no_such_stop(stops) = "there is no such stop: this lesson has {stops}" | "esa parada no existe: esta lección tiene {stops}";
    not_a_file() = "this program is not in a file; `:save FILE` writes it to one" | "este programa no está en un archivo; `:save ARCHIVO` lo guarda en uno";
    no_editor() = "set `VISUAL` or `EDITOR` to the editor that you use" | "indique su editor en `VISUAL` o `EDITOR`";
    editor_failed(name, why) = "cannot run the editor `{name}`: {why}" | "no se puede ejecutar el editor `{name}`: {why}";
    needs_screen(verb) = "`{verb}` needs the debugger's terminal" | "`{verb}` necesita la terminal del depurador";
    already_exists(name) = "{name} already exists" | "{name} ya existe";
}
