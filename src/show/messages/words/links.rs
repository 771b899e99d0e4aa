//! Links, and the page that opens them.

words! {
    link_has_no_program()
        En "this address has no program after a `#`, and pcfdb fetches nothing"
        Es "esta dirección no trae un programa después de un `#`, y pcfdb no descarga nada";
    link_is_newer()
        En "this link was made by a newer pcfdb"
        Es "este enlace se hizo con un pcfdb más nuevo";
    link_needs_debugger()
        En "only the debugger opens a link: `pcfdb 'LINK'` checks its claims too, and `:write FILE` there makes \
            a file of it"
        Es "solo el depurador abre un enlace: `pcfdb 'ENLACE'` también comprueba sus afirmaciones, y allí \
            `:write ARCHIVO` lo guarda";
    link_is_damaged()
        En "this link is cut short or damaged; ask for it again, and copy all of it"
        Es "este enlace está cortado o dañado; pídalo de nuevo, y cópielo entero";
    link_is_refused(why)
        En "this cannot be a link: {why}"
        Es "esto no puede ser un enlace: {why}";
    link_opens_here()
        En "This link opens the program at this step:"
        Es "Este enlace abre el programa en este paso:";
    link_has_no_base()
        En "It works in the folder of pcfdb.html, and as `pcfdb 'LINK'`. For a page on the web, give its \
            address as `--base` to `pcfdb link`, or as `base` in the settings."
        Es "Funciona en la carpeta de pcfdb.html, y como `pcfdb 'ENLACE'`. Para una página en la web, dé su \
            dirección como `--base` a `pcfdb link`, o como `base` en la configuración.";
    link_then_enter()
        En "Copy it, and press Enter to go back."
        Es "Cópielo, y presione Enter para volver.";
    link_is_local()
        En "This page is on no site, so the link goes after the folder of a pcfdb.html, or into pcfdb 'LINK'. A \
            handout works anywhere."
        Es "Esta página no está en un sitio, así que el enlace va después de la carpeta de un pcfdb.html, o en \
            pcfdb 'ENLACE'. Lo que da «Repartir» funciona en cualquier lugar.";
    task_link()
        En "Write an address that opens the program, at a step, in a browser"
        Es "Escribe una dirección que abre el programa, en un paso, en un navegador";
    flag_base()
        En "The address of pcfdb.html on the web"
        Es "La dirección de pcfdb.html en la web";
    button_list()
        En "Programs"
        Es "Programas";
    button_open()
        En "Open"
        Es "Abrir";
    button_save()
        En "Save"
        Es "Guardar";
    button_share()
        En "Share"
        Es "Compartir";
    button_handout()
        En "Handout"
        Es "Repartir";
    button_last_stop()
        En "« Stop"
        Es "« Parada";
    button_next_stop()
        En "Stop »"
        Es "Parada »";
    button_edit()
        En "Edit"
        Es "Editar";
    button_undo()
        En "Undo"
        Es "Deshacer";
    button_yes()
        En "Yes"
        Es "Sí";
    button_copy()
        En "Copy"
        Es "Copiar";
    button_copied()
        En "Copied"
        Es "Copiado";
    button_close()
        En "Close"
        Es "Cerrar";
    about_open()
        En "open a file of yours; dropping it here does the same"
        Es "abrir un archivo suyo; también puede soltarlo aquí";
    about_save()
        En "download the program, with a stop for each mark"
        Es "descargar el programa, con una parada por cada marca";
    about_share()
        En "make a link to this step"
        Es "crear un enlace a este paso";
    about_handout()
        En "download a copy of this page that opens on this program or lesson"
        Es "descargar una copia de esta página que se abre en este programa o lección";
    cannot_keep_in_browser(why)
        En "what you type would not survive a closed tab, since the browser does not store it: {why}"
        Es "lo que escriba se perdería al cerrar la pestaña, porque el navegador no lo almacena: {why}";
    cannot_reload_in_browser()
        En "a page cannot read a file again by itself; open it once more"
        Es "una página no puede volver a leer un archivo por sí sola; ábralo otra vez";
    started_again(why)
        En "the debugger had to start again, and has kept your text: {why}"
        Es "el depurador tuvo que reiniciarse, y conservó su texto: {why}";
    trap_busy()
        En "one step took too long to be stopped"
        Es "un paso tardaba demasiado para poder detenerlo";
    trap_fault()
        En "the browser ran out of memory, or pcfdb has a fault"
        Es "el navegador se quedó sin memoria, o pcfdb tiene una falla";
}
