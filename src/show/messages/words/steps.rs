//! What a step did, how a run ended, and where two runs differ.

words! {
    machine_start()
        En "The machine is about to start. Press → to take a step."
        Es "La máquina está por empezar. Presione → para dar un paso.";
    rewriter_start()
        En "No reduction has been made yet. Press → to reduce the marked redex."
        Es "Todavía no hubo ninguna reducción. Presione → para reducir el redex marcado.";
    choosing_start()
        En "↑ ↓ or a click select a redex, and → contracts it."
        Es "↑ ↓ o un clic eligen un redex, y → lo contrae.";
    calls_wait_in(notation)
        En "In {notation}, a call or a `let` is a redex only once its argument is a value."
        Es "En {notation}, una llamada o un `let` es un redex solo cuando su argumento es un valor.";
    they_take_it(strategies)
        En "Strategies that take it: {strategies}."
        Es "Estrategias que lo toman: {strategies}.";
    none_takes_it()
        En "No strategy takes it."
        Es "Ninguna estrategia lo toma.";
    they_took_it(strategies)
        En "Strategies that take that redex: {strategies}."
        Es "Estrategias que toman ese redex: {strategies}.";
    none_took_it()
        En "No strategy would have taken that redex."
        Es "Ninguna estrategia habría tomado ese redex.";
    all_take_it()
        En "Every strategy takes it."
        Es "Todas las estrategias lo toman.";
    all_took_it()
        En "Every strategy takes that redex."
        Es "Todas las estrategias toman ese redex.";
    empty_program()
        En "The program is empty, so there is nothing to run."
        Es "El programa está vacío, así que no hay nada que ejecutar.";

    step_constant(term)
        En "`{term}` is already a value, so return it."
        Es "`{term}` ya es un valor, así que se devuelve.";
    step_var(name, value)
        En "Look up `{name}` in the environment: it is `{value}`."
        Es "Se busca `{name}` en el entorno: vale `{value}`.";
    step_top_level(name, value)
        En "Look up the name `{name}`: it is `{value}`."
        Es "Se busca el nombre `{name}`: vale `{value}`.";
    step_force(name, term)
        En "`{name}` stands for the suspended term `{term}`. Evaluate it now, in its own environment."
        Es "`{name}` representa el término suspendido `{term}`. Se evalúa ahora, en su propio entorno.";
    step_rerun(name, term)
        En "This `let` is recursive, so `{name}` means its own right-hand side. Run `{term}` again."
        Es "Este `let` es recursivo, así que `{name}` es su propio lado derecho. Se ejecuta `{term}` otra vez.";
    step_macro(name)
        En "`{name}` is a macro, so evaluate its definition."
        Es "`{name}` es una macro, así que se evalúa su definición.";
    step_fun(closure)
        En "A function is a value. The closure `{closure}` keeps its code and this environment."
        Es "Una función es un valor. La clausura `{closure}` guarda su código y este entorno.";
    step_fun_dynamic(function)
        En "A function is a value. Under dynamic scope, `{function}` will see its caller's environment."
        Es "Una función es un valor. Con alcance dinámico, `{function}` verá el entorno de quien la llame.";
    step_next_param(closure, name)
        En "The function still needs `{name}`. The closure `{closure}` keeps what it has been given."
        Es "A la función aún le falta `{name}`. La clausura `{closure}` guarda lo ya recibido.";
    step_fix(closure, name)
        En "A `fix` is a value: the closure `{closure}`, which can call itself as `{name}`."
        Es "Un `fix` es un valor: la clausura `{closure}`, que puede llamarse a sí misma como `{name}`.";
    step_unfold(name)
        En "Unfold the `fix`: evaluate its body, where `{name}` stands for the whole `fix` again."
        Es "Se despliega el `fix`: se evalúa su cuerpo, donde `{name}` representa otra vez al `fix` entero.";
    step_fix_by_value()
        En "By value, `fix` is the function `λf. f (λx. fix f x)`."
        Es "Por valor, `fix` es la función `λf. f (λx. fix f x)`.";
    step_fix_by_name()
        En "By name, `fix` unfolds to `λf. f (fix f)`."
        Es "Por nombre, `fix` se despliega en `λf. f (fix f)`.";
    step_app(function, argument)
        En "Evaluate the function `{function}` first. The argument `{argument}` waits in a frame."
        Es "Primero se evalúa la función `{function}`. El argumento `{argument}` espera en un marco.";
    step_op(left)
        En "Evaluate the left side `{left}` first. The rest waits in a frame."
        Es "Primero se evalúa el lado izquierdo `{left}`. El resto espera en un marco.";
    step_operand(term)
        En "Evaluate the operand `{term}` first. The operation waits in a frame."
        Es "Primero se evalúa el operando `{term}`. La operación espera en un marco.";
    step_condition(term)
        En "Evaluate the condition `{term}` first. Both branches wait in a frame."
        Es "Primero se evalúa la condición `{term}`. Las dos ramas esperan en un marco.";
    step_let(term, name)
        En "Evaluate `{term}` first, to have a value for `{name}`. The body waits in a frame."
        Es "Primero se evalúa `{term}`, para darle un valor a `{name}`. El cuerpo espera en un marco.";
    step_let_by_name(name, term)
        En "Bind `{name}` to `{term}` without evaluating it, and go on with the body."
        Es "Se liga `{name}` a `{term}` sin evaluarlo, y se sigue con el cuerpo.";
    step_print(term)
        En "Evaluate `{term}` first. Nothing is printed until it has a value."
        Es "Primero se evalúa `{term}`. No se imprime nada hasta que tenga un valor.";
    step_pair_by_name()
        En "By name a pair is a value at once, and both its parts wait."
        Es "Por nombre un par ya es un valor, y sus dos partes esperan.";
    step_app_arg(function, argument)
        En "The function is `{function}`. Keep it in a frame and evaluate the argument `{argument}`."
        Es "La función es `{function}`. Se guarda en un marco y se evalúa el argumento `{argument}`.";
    step_call(function, name, value)
        En "Call `{function}`: bind `{name}` to `{value}` and evaluate the body."
        Es "Se llama a `{function}`: se liga `{name}` a `{value}` y se evalúa el cuerpo.";
    step_call_fix(own, name, value)
        En "Call `{own}`: bind `{name}` to `{value}`, and `{own}` to the function itself. Evaluate the body."
        Es "Se llama a `{own}`: se liga `{name}` a `{value}`, y `{own}` a la propia función. Se evalúa el cuerpo.";
    step_call_by_name(function, name, term)
        En "Call `{function}` by name: `{name}` stands for `{term}`, which is not evaluated yet."
        Es "Se llama a `{function}` por nombre: `{name}` representa a `{term}`, todavía sin evaluar.";
    step_op_right(left, right)
        En "The left side is `{left}`. Keep it in a frame and evaluate the right side `{right}`."
        Es "El lado izquierdo vale `{left}`. Se guarda en un marco y se evalúa el lado derecho `{right}`.";
    step_computed(term, value)
        En "`{term}` is `{value}`."
        Es "`{term}` da `{value}`.";
    step_monus(term)
        En "`{term}` is `0`, because subtraction stops at 0."
        Es "`{term}` da `0`, porque la resta se detiene en 0.";
    step_zero(branch)
        En "The condition is `0`, so take the first branch: `{branch}`."
        Es "La condición vale `0`, así que se toma la primera rama: `{branch}`.";
    step_nonzero(value, branch)
        En "The condition is `{value}`, not 0, so take the `else` branch: `{branch}`."
        Es "La condición vale `{value}`, no 0, así que se toma la rama `else`: `{branch}`.";
    step_division(division, quotient)
        En "`{division}` is `{quotient}`, since division rounds down."
        Es "`{division}` da `{quotient}`, porque la división redondea hacia abajo.";
    step_subject(subject)
        En "First evaluate `{subject}`, whose form chooses the branch."
        Es "Primero se evalúa `{subject}`, cuya forma elige la rama.";
    step_data(value)
        En "With its parts evaluated, `{value}` is a value."
        Es "Con sus partes evaluadas, `{value}` es un valor.";
    step_data_by_name(value)
        En "By name, `{value}` is a value at once, and its parts wait."
        Es "Por nombre, `{value}` ya es un valor, y sus partes esperan.";
    step_sum_case(value, name, inside)
        En "`{value}` chooses its branch, with `{name}` bound to `{inside}`."
        Es "`{value}` elige su rama, con `{name}` ligada a `{inside}`.";
    step_empty(branch)
        En "The list is empty, so go on with `{branch}`."
        Es "La lista está vacía, así que se sigue con `{branch}`.";
    step_list_case(head, first, tail, others)
        En "The list is not empty: `{head}` is bound to `{first}`, and `{tail}` to `{others}`."
        Es "La lista no está vacía: `{head}` se liga a `{first}`, y `{tail}` a `{others}`.";
    step_fold(head, first, rest)
        En "`{head}` is bound to `{first}`, and `{rest}` to the fold of the tail, which waits until it is used."
        Es "`{head}` se liga a `{first}`, y `{rest}` al `foldr` de la cola, que espera hasta que se use.";
    step_fold_rest(name, tail)
        En "`{name}` is needed, so the fold goes on with `{tail}`."
        Es "Hace falta `{name}`, así que el `foldr` sigue con `{tail}`.";
    step_next_term(value)
        En "The value of this term is `{value}`. The next item starts."
        Es "El valor de este término es `{value}`. Empieza lo que le sigue.";
    step_case(value, name, less)
        En "`{value}` is not zero, so take the second branch, with `{name}` bound to `{less}`."
        Es "`{value}` no es cero, así que se toma la segunda rama, con `{name}` ligada a `{less}`.";
    step_if(value, branch)
        En "The condition is `{value}`, so go on with `{branch}`."
        Es "La condición vale `{value}`, así que se sigue con `{branch}`.";
    step_let_bind(name, value)
        En "Bind `{name}` to `{value}` and go on with the body of the `let`."
        Es "Se liga `{name}` a `{value}` y se sigue con el cuerpo del `let`.";
    step_print_out(line, value)
        En "Print `{line}`, and return `{value}`."
        Es "Se imprime `{line}` y se devuelve `{value}`.";
    step_pair(pair)
        En "Both parts are values, so the pair `{pair}` is one too."
        Es "Las dos partes son valores, así que el par `{pair}` también lo es.";
    step_proj_by_name(term)
        En "Take that part of the pair. It was waiting, so evaluate `{term}` now."
        Es "Se toma esa parte del par. Estaba esperando, así que ahora se evalúa `{term}`.";
    step_declare(name, value)
        En "The top-level name `{name}` is now `{value}`."
        Es "El nombre global `{name}` ahora vale `{value}`.";

    reduce_beta(argument, name, function)
        En "Put `{argument}` in place of `{name}` in the body of `{function}`."
        Es "Se pone `{argument}` en lugar de `{name}` en el cuerpo de `{function}`.";
    reduce_let(value, name)
        En "Put `{value}` in place of `{name}` in the body of the `let`."
        Es "Se pone `{value}` en lugar de `{name}` en el cuerpo del `let`.";
    reduce_fix(term)
        En "Unfold the recursion in `{term}` once."
        Es "Se despliega una vez la recursión de `{term}`.";
    reduce_print(term, value)
        En "`{term}` prints its line and becomes `{value}`."
        Es "`{term}` imprime su línea y se reduce a `{value}`.";
    reduce_other(term, result)
        En "`{term}` becomes `{result}`."
        Es "`{term}` se reduce a `{result}`.";
    renamed(from, to)
        En "`{from}` is renamed `{to}`, so that it captures nothing."
        Es "`{from}` se renombra `{to}`, para que no capture nada.";
    prints(lines)
        En "prints {lines}"
        Es "imprime {lines}";
    is_church(number)
        En "this is the Church numeral {number}"
        Es "es el numeral de Church {number}";
    is_macro(names)
        En "this is {names}, up to renaming"
        Es "es {names}, salvo renombre";

    finished(value)
        En "The run is over. Its result is `{value}`."
        Es "La ejecución terminó. Su resultado es `{value}`.";
    stopped_at_limit(step, limit)
        En "Stopped at step {step}: {limit}."
        Es "Se detuvo en el paso {step}: {limit}.";
    stuck(term, why)
        En "Stuck at `{term}`: {why}."
        Es "Se atascó en `{term}`: {why}.";
    stuck_unbound(name)
        En "`{name}` has no value here, so no rule applies"
        Es "`{name}` no tiene valor aquí, así que ninguna regla se aplica";
    stuck_pred()
        En "no rule applies to `pred` of zero; `--rule pred0` adds one"
        Es "ninguna regla se aplica a `pred` de cero; `--rule pred0` agrega una";
    stuck_function()
        En "no rule applies, since only a function takes an argument"
        Es "ninguna regla se aplica, porque solo una función recibe un argumento";
    stuck_number()
        En "no rule applies, since this needs a number"
        Es "ninguna regla se aplica, porque esto necesita un número";
    stuck_boolean()
        En "no rule applies, since the condition is neither `true` nor `false`"
        Es "ninguna regla se aplica, porque la condición no es `true` ni `false`";
    stuck_division()
        En "no rule applies, since there is no division by zero"
        Es "ninguna regla se aplica, porque no se puede dividir por cero";
    inference_term()
        En "The term, with distinct names and unknown types"
        Es "El término, rectificado y anotado con incógnitas";
    inference_equations()
        En "The equations"
        Es "Las ecuaciones";
    inference_unification()
        En "Unification, with the equations that each step leaves"
        Es "La unificación, con las ecuaciones que deja cada paso";
    inference_answer()
        En "The judgement"
        Es "El juicio";
    inference_clash()
        En "these two types are built differently, so the term has no type"
        Es "estos dos tipos tienen distinto constructor, así que el término no tiene tipo";
    inference_occurs()
        En "a type cannot be a part of itself, so the term has no type"
        Es "un tipo no puede ser parte de sí mismo, así que el término no tiene tipo";
    inference_failed()
        En "the equations have no solution"
        Es "las ecuaciones no tienen solución";
    stuck_sum()
        En "no rule applies, since this `case` needs a `left` or a `right`"
        Es "ninguna regla se aplica, porque este `case` necesita un `left` o un `right`";
    stuck_list()
        En "no rule applies, since this needs a list"
        Es "ninguna regla se aplica, porque aquí hace falta una lista";
    stuck_pair()
        En "no rule applies, since only a pair can be projected"
        Es "ninguna regla se aplica, porque solo un par puede proyectarse";

    differ_lookup(name, here, first, there, second)
        En "`{name}` is {here} with {first}, and {there} with {second}."
        Es "`{name}` es {here} con {first}, y {there} con {second}.";
    meaning_rerun()
        En "its own right-hand side again"
        Es "otra vez su propio lado derecho";
    meaning_unbound()
        En "unbound"
        Es "una variable sin ligar";
    the_argument(term)
        En "the argument `{term}`"
        Es "el argumento `{term}`";
    the_right_hand_side(term)
        En "the right-hand side `{term}`"
        Es "el lado derecho `{term}`";
    differ_prints(what)
        En "By value {what} prints now; by name it waits."
        Es "Por valor {what} imprime ahora; por nombre espera.";
    differ_computes(what)
        En "By value {what} is evaluated now; by name it waits."
        Es "Por valor {what} se evalúa ahora; por nombre espera.";
    differ_fix()
        En "By name `fix` unfolds on its own; by value it waits for its argument, and delays itself in a `λ`."
        Es "Por nombre `fix` se despliega solo; por valor espera su argumento y se demora dentro de un `λ`.";

    guess_evaluate(term)
        En "evaluate `{term}`"
        Es "evaluar `{term}`";
    guess_return(value)
        En "return `{value}`"
        Es "devolver `{value}`";
    guess_reduce(term)
        En "reduce `{term}`"
        Es "reducir `{term}`";
    guess_print(line)
        En "print `{line}`"
        Es "imprimir `{line}`";
    guess_done()
        En "nothing: this is the result"
        Es "nada: este es el resultado";
    guess_stuck()
        En "get stuck: no rule applies"
        Es "atascarse: ninguna regla se aplica";
}
