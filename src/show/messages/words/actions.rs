//! Actions, and each step of performing one.

words! {
    actions_need_notation(notations)
        En "actions are defined for the notations {notations}"
        Es "las acciones están definidas para las notaciones {notations}";
    actions_are_eager()
        En "actions are performed by value, under lexical scope, with no extra rule"
        Es "las acciones se realizan por valor, con alcance léxico y sin reglas extra";
    engine_not_here(command)
        En "`--engine` is for `run`, `trace`, `export` and the debugger, not for `{command}`"
        Es "`--engine` es para `run`, `trace`, `export` y el depurador, no para `{command}`";
    by_actions()
        En "actions"
        Es "acciones";
    title_action()
        En "Action"
        Es "Acción";
    title_transients()
        En "Transients"
        Es "Transitorios";
    title_bindings()
        En "Bindings"
        Es "Ligaduras";
    no_transients()
        En "none"
        Es "ninguno";
    produced()
        En "produced"
        Es "producidas";
    performs()
        En "perform"
        Es "realizar";
    completes()
        En "completes"
        Es "completa";
    fails()
        En "fails"
        Es "falla";
    action_start()
        En "Nothing has been performed yet. Press → to begin the marked action."
        Es "Todavía no se realizó nada. Presione → para empezar la acción marcada.";
    action_completes(value)
        En "The action completes. Its result is `{value}`."
        Es "La acción completa. Su resultado es `{value}`.";
    action_fails()
        En "the action fails, since it met data of a sort that it does not take"
        Es "la acción falla, porque encontró datos de una clase que no acepta";
    action_may_diverge()
        En "The action has neither completed nor failed, so it may diverge."
        Es "La acción no completó ni falló, así que puede que diverja.";
    act_give(value)
        En "Give `{value}`, and complete."
        Es "Da `{value}`, y completa.";
    act_check_holds()
        En "The check holds, so it completes."
        Es "La condición se cumple, así que completa.";
    act_check_fails()
        En "The check does not hold, so it fails."
        Es "La condición no se cumple, así que falla.";
    act_wrong_sort()
        En "The data are not of the sort that this action takes, so it fails."
        Es "Los datos no son de la clase que acepta esta acción, así que falla.";
    act_fail()
        En "A sub-action has failed, so this one fails too."
        Es "Una subacción falló, así que esta también falla.";
    act_bind(name, value)
        En "Produce a binding of `{name}` to `{value}`."
        Es "Produce una ligadura de `{name}` a `{value}`.";
    act_bind_recursively()
        En "Produce a binding to a closure that has this very binding among its own."
        Es "Produce una ligadura a una clausura que tiene esta misma ligadura entre las suyas.";
    act_enact(value)
        En "Enact the abstraction: its action is given `{value}`, and receives the bindings of its closure."
        Es "Ejecuta la abstracción: su acción recibe el valor `{value}` y las ligaduras de su clausura.";
    act_print(value)
        En "Print a line with `{value}`."
        Es "Imprime una línea con `{value}`.";
    act_evaluate()
        En "The name stands for a term. Perform the action of that term."
        Es "El nombre representa un término. Realiza la acción de ese término.";
    act_then()
        En "Perform the first action. The second will be given what it gives."
        Es "Realiza la primera acción. La segunda recibirá lo que esta dé.";
    act_and()
        En "Perform both actions, the first one first."
        Es "Realiza las dos acciones, empezando por la primera.";
    act_or()
        En "Try the first alternative."
        Es "Prueba la primera alternativa.";
    act_hence()
        En "Perform the first action. The second will receive the bindings that it produces."
        Es "Realiza la primera acción. La segunda recibirá las ligaduras que esta produzca.";
    act_furthermore()
        En "Perform the action. What it binds will be added to the current bindings."
        Es "Realiza la acción. Lo que ligue se agregará a las ligaduras actuales.";
    act_then_next(value)
        En "The first action has completed. The second is given `{value}`."
        Es "La primera acción completó. La segunda recibe `{value}`.";
    act_next()
        En "The first action has completed. Perform the second."
        Es "La primera acción completó. Realiza la segunda.";
    act_or_next()
        En "The first alternative has failed. Try the second, with the same data."
        Es "La primera alternativa falló. Prueba la segunda, con los mismos datos.";
    act_hence_next()
        En "The second action receives the bindings that the first produced."
        Es "La segunda acción recibe las ligaduras que produjo la primera.";
    act_or_completes()
        En "The first alternative has completed, so the second is not tried."
        Es "La primera alternativa completó, así que no se prueba la segunda.";
    act_and_completes(value)
        En "Both actions have completed. Together they give `{value}`."
        Es "Las dos acciones completaron. Juntas dan `{value}`.";
    act_furthermore_completes()
        En "Produce the bindings that were received, with the new one laid over them."
        Es "Produce las ligaduras recibidas, con la nueva encima.";
    act_declare()
        En "The declaration is done. The items after it receive its binding."
        Es "La declaración terminó. Lo que sigue recibe su ligadura.";
    act_next_term()
        En "That term has its value. Go on to the next item."
        Es "Ese término ya tiene su valor. Pasa al siguiente.";
}
