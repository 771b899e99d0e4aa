let doubled step k = step (step k)
let rec tower height = if height = 0 then fun k -> k + 1 else doubled (tower (height - 1))
let () = print_int (tower 23 0)
