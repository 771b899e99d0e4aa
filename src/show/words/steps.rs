//! What a step did, how a run ended, and where two runs differ.

words! {
    machine_start() = "The machine is about to start. Press → to take a step." | "La máquina está por empezar. Presione → para dar un paso.";
    rewriter_start() = "No reduction has been made yet. Press → to reduce the marked redex." | "Todavía no hubo ninguna reducción. Presione → para reducir el redex marcado.";
    empty_program() = "The program is empty, so there is nothing to run." | "El programa está vacío, así que no hay nada que ejecutar.";

    step_constant(term) = "`{term}` is already a value, so return it." | "`{term}` ya es un valor, así que se devuelve.";
    step_var(name, value) = "Look up `{name}` in the environment: it is `{value}`." | "Se busca `{name}` en el entorno: vale `{value}`.";
    step_top_level(name, value) = "Look up the name `{name}`: it is `{value}`." | "Se busca el nombre `{name}`: vale `{value}`.";
    step_force(name, term) = "`{name}` stands for the suspended term `{term}`. Evaluate it now, in its own environment." | "`{name}` representa el término suspendido `{term}`. Se evalúa ahora, en su propio entorno.";
    step_rerun(name, term) = "This `let` is recursive, so `{name}` means its own right-hand side. Run `{term}` again." | "Este `let` es recursivo, así que `{name}` es su propio lado derecho. Se ejecuta `{term}` otra vez.";
    step_macro(name) = "`{name}` is a macro, so evaluate its definition." | "`{name}` es una macro, así que se evalúa su definición.";
    step_fun(closure) = "A function is a value. The closure `{closure}` keeps its code and this environment." | "Una función es un valor. La clausura `{closure}` guarda su código y este entorno.";
    step_fun_dynamic(function) = "A function is a value. Under dynamic scope, `{function}` will see its caller's environment." | "Una función es un valor. Con alcance dinámico, `{function}` verá el entorno de quien la llame.";
    step_next_param(closure, name) = "The function still needs `{name}`. The closure `{closure}` keeps what it has been given." | "A la función aún le falta `{name}`. La clausura `{closure}` guarda lo ya recibido.";
    step_fix(closure, name) = "A `fix` is a value: the closure `{closure}`, which can call itself as `{name}`." | "Un `fix` es un valor: la clausura `{closure}`, que puede llamarse a sí misma como `{name}`.";
    step_unfold(name) = "Unfold the `fix`: evaluate its body, where `{name}` stands for the whole `fix` again." | "Se despliega el `fix`: se evalúa su cuerpo, donde `{name}` representa otra vez al `fix` entero.";
    step_fix_by_value() = "By value, `fix` is the function `λf. f (λx. fix f x)`." | "Por valor, `fix` es la función `λf. f (λx. fix f x)`.";
    step_fix_by_name() = "By name, `fix` unfolds to `λf. f (fix f)`." | "Por nombre, `fix` se despliega en `λf. f (fix f)`.";
    step_app(function, argument) = "Evaluate the function `{function}` first. The argument `{argument}` waits in a frame." | "Primero se evalúa la función `{function}`. El argumento `{argument}` espera en un marco.";
    step_op(left) = "Evaluate the left side `{left}` first. The rest waits in a frame." | "Primero se evalúa el lado izquierdo `{left}`. El resto espera en un marco.";
    step_operand(term) = "Evaluate the operand `{term}` first. The operation waits in a frame." | "Primero se evalúa el operando `{term}`. La operación espera en un marco.";
    step_condition(term) = "Evaluate the condition `{term}` first. Both branches wait in a frame." | "Primero se evalúa la condición `{term}`. Las dos ramas esperan en un marco.";
    step_let(term, name) = "Evaluate `{term}` first, to have a value for `{name}`. The body waits in a frame." | "Primero se evalúa `{term}`, para darle un valor a `{name}`. El cuerpo espera en un marco.";
    step_let_by_name(name, term) = "Bind `{name}` to `{term}` without evaluating it, and go on with the body." | "Se liga `{name}` a `{term}` sin evaluarlo, y se sigue con el cuerpo.";
    step_print(term) = "Evaluate `{term}` first. Nothing is printed until it has a value." | "Primero se evalúa `{term}`. No se imprime nada hasta que tenga un valor.";
    step_pair_by_name() = "By name a pair is a value at once, and both its parts wait." | "Por nombre un par ya es un valor, y sus dos partes esperan.";
    step_app_arg(function, argument) = "The function is `{function}`. Keep it in a frame and evaluate the argument `{argument}`." | "La función es `{function}`. Se guarda en un marco y se evalúa el argumento `{argument}`.";
    step_call(function, name, value) = "Call `{function}`: bind `{name}` to `{value}` and evaluate the body." | "Se llama a `{function}`: se liga `{name}` a `{value}` y se evalúa el cuerpo.";
    step_call_fix(own, name, value) = "Call `{own}`: bind `{name}` to `{value}`, and `{own}` to the function itself. Evaluate the body." | "Se llama a `{own}`: se liga `{name}` a `{value}`, y `{own}` a la propia función. Se evalúa el cuerpo.";
    step_call_by_name(function, name, term) = "Call `{function}` by name: `{name}` stands for `{term}`, which is not evaluated yet." | "Se llama a `{function}` por nombre: `{name}` representa a `{term}`, todavía sin evaluar.";
    step_op_right(left, right) = "The left side is `{left}`. Keep it in a frame and evaluate the right side `{right}`." | "El lado izquierdo vale `{left}`. Se guarda en un marco y se evalúa el lado derecho `{right}`.";
    step_computed(term, value) = "`{term}` is `{value}`." | "`{term}` da `{value}`.";
    step_monus(term) = "`{term}` is `0`, because subtraction stops at 0." | "`{term}` da `0`, porque la resta se detiene en 0.";
    step_zero(branch) = "The condition is `0`, so take the first branch: `{branch}`." | "La condición vale `0`, así que se toma la primera rama: `{branch}`.";
    step_nonzero(value, branch) = "The condition is `{value}`, not 0, so take the `else` branch: `{branch}`." | "La condición vale `{value}`, no 0, así que se toma la rama `else`: `{branch}`.";
    step_case(value, name, less) = "`{value}` is not zero, so take the second branch, with `{name}` bound to `{less}`." | "`{value}` no es cero, así que se toma la segunda rama, con `{name}` ligada a `{less}`.";
    step_if(value, branch) = "The condition is `{value}`, so go on with `{branch}`." | "La condición vale `{value}`, así que se sigue con `{branch}`.";
    step_let_bind(name, value) = "Bind `{name}` to `{value}` and go on with the body of the `let`." | "Se liga `{name}` a `{value}` y se sigue con el cuerpo del `let`.";
    step_print_out(line, value) = "Print `{line}`, and return `{value}`." | "Se imprime `{line}` y se devuelve `{value}`.";
    step_pair(pair) = "Both parts are values, so the pair `{pair}` is one too." | "Las dos partes son valores, así que el par `{pair}` también lo es.";
    step_proj_by_name(term) = "Take that part of the pair. It was waiting, so evaluate `{term}` now." | "Se toma esa parte del par. Estaba esperando, así que ahora se evalúa `{term}`.";
    step_declare(name, value) = "The top-level name `{name}` is now `{value}`." | "El nombre global `{name}` ahora vale `{value}`.";

    reduce_beta(argument, name, function) = "Put `{argument}` in place of `{name}` in the body of `{function}`." | "Se pone `{argument}` en lugar de `{name}` en el cuerpo de `{function}`.";
    reduce_let(value, name) = "Put `{value}` in place of `{name}` in the body of the `let`." | "Se pone `{value}` en lugar de `{name}` en el cuerpo del `let`.";
    reduce_fix(term) = "Unfold the recursion in `{term}` once." | "Se despliega una vez la recursión de `{term}`.";
    reduce_print(term, value) = "`{term}` prints its line and becomes `{value}`." | "`{term}` imprime su línea y se reduce a `{value}`.";
    reduce_other(term, result) = "`{term}` becomes `{result}`." | "`{term}` se reduce a `{result}`.";
    renamed(from, to) = "`{from}` is renamed `{to}`, so that it captures nothing." | "`{from}` se renombra `{to}`, para que no capture nada.";
    prints(lines) = "prints {lines}" | "imprime {lines}";
    is_church(number) = "this is the Church numeral {number}" | "es el numeral de Church {number}";
    is_macro(names) = "this is {names}, up to renaming" | "es {names}, salvo renombre";

    finished(value) = "The run is over. Its result is `{value}`." | "La ejecución terminó. Su resultado es `{value}`.";
    stopped_at_limit(step, limit) = "Stopped at step {step}: {limit}." | "Se detuvo en el paso {step}: {limit}.";
    stuck(term, why) = "Stuck at `{term}`: {why}." | "Se atascó en `{term}`: {why}.";
    stuck_unbound(name) = "`{name}` has no value here, so no rule applies" | "`{name}` no tiene valor aquí, así que ninguna regla se aplica";
    stuck_pred() = "no rule applies to `pred` of zero; `--rule pred0` adds one" | "ninguna regla se aplica a `pred` de cero; `--rule pred0` agrega una";
    stuck_function() = "no rule applies, since only a function takes an argument" | "ninguna regla se aplica, porque solo una función recibe un argumento";
    stuck_number() = "no rule applies, since this needs a number" | "ninguna regla se aplica, porque esto necesita un número";
    stuck_boolean() = "no rule applies, since the condition is neither `true` nor `false`" | "ninguna regla se aplica, porque la condición no es `true` ni `false`";
    stuck_pair() = "no rule applies, since only a pair can be projected" | "ninguna regla se aplica, porque solo un par puede proyectarse";

    differ_lookup(name, here, first, there, second) = "`{name}` is {here} with {first}, and {there} with {second}." | "`{name}` es {here} con {first}, y {there} con {second}.";
    meaning_rerun() = "its own right-hand side again" | "otra vez su propio lado derecho";
    meaning_unbound() = "unbound" | "una variable sin ligar";
    the_argument(term) = "the argument `{term}`" | "el argumento `{term}`";
    the_right_hand_side(term) = "the right-hand side `{term}`" | "el lado derecho `{term}`";
    differ_prints(what) = "By value {what} prints now; by name it waits." | "Por valor {what} imprime ahora; por nombre espera.";
    differ_computes(what) = "By value {what} is evaluated now; by name it waits." | "Por valor {what} se evalúa ahora; por nombre espera.";
    differ_fix() = "By name `fix` unfolds on its own; by value it waits for its argument, and delays itself in a `λ`." | "Por nombre `fix` se despliega solo; por valor espera su argumento y se demora dentro de un `λ`.";

    guess_evaluate(term) = "evaluate `{term}`" | "evaluar `{term}`";
    guess_return(value) = "return `{value}`" | "devolver `{value}`";
    guess_reduce(term) = "reduce `{term}`" | "reducir `{term}`";
    guess_print(line) = "print `{line}`" | "imprimir `{line}`";
    guess_done() = "nothing: this is the result" | "nada: este es el resultado";
    guess_stuck() = "get stuck: no rule applies" | "atascarse: ninguna regla se aplica";
}
