//! Links, and the page that opens them.

words! {
    link_has_no_program()
        En "this address has no program after a `#`, and pcfdb fetches nothing"
        Es "esta dirección no trae un programa después de un `#`, y pcfdb no descarga nada";
    link_is_newer()
        En "this link was made by a newer pcfdb"
        Es "este enlace se hizo con un pcfdb más nuevo";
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
    task_link()
        En "Write an address that opens the program, at a step, in a browser"
        Es "Escribe una dirección que abre el programa, en un paso, en un navegador";
    flag_base()
        En "The address of pcfdb.html on the web"
        Es "La dirección de pcfdb.html en la web";
}
