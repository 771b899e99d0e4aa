let rec fib k = if k = 0 then 0 else if k - 1 = 0 then 1 else fib (k - 1) + fib (k - 2)
let () = print_int (fib 32)
