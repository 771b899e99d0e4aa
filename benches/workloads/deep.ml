let rec total k = if k = 0 then 0 else k + total (k - 1)
let () = print_int (total 3000000)
